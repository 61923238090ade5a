import type { DispatchTables, ScenarioSolution } from "../../dispatch/solution/solution.ts";
import { bytesToFloat64, float64ToBytes } from "../../formats/bytes/float64.ts";
import type { PackedSolves } from "../../store/work/solves.ts";

// The stored form of a solve, in little-endian Float64. It may grow, but what is here must not change.
//   solution: cost, flags, then by hour cost, shed MW, curtailed MW and any OPTIONAL_TOTALS, then the gradient by source and hour
//   details:  for each block of DETAIL_BLOCKS, the length of each table, then the tables. Later blocks may be missing.

const RAMPS_BIND = 1;
const OPTIONAL_TOTALS = [
  ["surplusMw", 2],
  ["reserveShortfallMw", 4],
] as const;

const DETAIL_BLOCKS = [
  ["outputMw", "flowMw", "prices", "shedMwByBus", "curtailedMwBySource"],
  ["surplusMwByBus", "reserveMw", "chargeMw", "dischargeMw", "storedMwh", "dcFlowMw"],
] as const;

/** It is `DispatchTables`, so long as every one of those is stored. */
export type Details = Pick<DispatchTables, (typeof DETAIL_BLOCKS)[number][number]>;

/** Packs each solution as it comes, as a solver may use its arrays again. It ends early where `solve` gives none. */
export function packSolutions(
  count: number,
  solve: (i: number) => ScenarioSolution | undefined,
): Omit<PackedSolves, "keys"> {
  let costs = new Float64Array(count);
  let packed = new Float64Array();
  for (let i = 0; i < count; i++) {
    const solution = solve(i);
    if (!solution) {
      [costs, packed] = [costs.slice(0, i), packed.slice(0, (packed.length / count) * i)];
      break;
    }
    const present = OPTIONAL_TOTALS.filter(([name]) => solution[name]);
    const totals = present.map(([name]) => solution[name] as Float64Array);
    const tables = [
      solution.costByHour,
      solution.shedMw,
      solution.curtailedMw,
      ...totals,
      solution.windGradient,
    ];
    const width = tables.reduce((sum, table) => sum + table.length, 2);
    if (i === 0) packed = new Float64Array(count * width);
    let at = i * width;
    costs[i] = packed[at++] = solution.cost;
    packed[at++] = present.reduce((flags, [, flag]) => flags + flag, solution.rampsBind ? RAMPS_BIND : 0);
    for (const table of tables) {
      packed.set(table, at);
      at += table.length;
    }
  }
  if (!packed.every(Number.isFinite)) throw new Error("a solve gave a value that is not finite");
  return { costs, solutions: float64ToBytes(packed) };
}

/** Views into one solution's values. */
export function unpackSolution(values: Float64Array, hours: number): ScenarioSolution {
  const [cost, flags] = values;
  let end = 2;
  const next = (): Float64Array => {
    end += hours;
    return values.subarray(end - hours, end);
  };
  const [costByHour, shedMw, curtailedMw] = [next(), next(), next()];
  const [surplusMw, reserveShortfallMw] = OPTIONAL_TOTALS.map(([, flag]) =>
    flags & flag ? next() : undefined,
  );
  const [rampsBind, windGradient] = [(flags & RAMPS_BIND) !== 0, values.subarray(end)];
  return { cost, rampsBind, costByHour, shedMw, curtailedMw, surplusMw, reserveShortfallMw, windGradient };
}

export function packDetails(details: Details): Uint8Array {
  const blocks = DETAIL_BLOCKS.flatMap((names) => {
    const tables = names.map((name) => details[name]);
    return [Float64Array.from(tables, (table) => table.length), ...tables];
  });
  return Buffer.concat(blocks.map(float64ToBytes));
}

export function unpackDetails(bytes: Uint8Array): DispatchTables {
  const values = bytesToFloat64(bytes);
  const details = {} as Details;
  let end = 0;
  for (const names of DETAIL_BLOCKS) {
    const lengths = values.subarray(end, end + names.length);
    end += names.length;
    for (const [i, name] of names.entries()) {
      details[name] = values.subarray(end, end + (lengths[i] ?? 0));
      end += details[name].length;
    }
  }
  return details;
}
