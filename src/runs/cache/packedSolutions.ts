import type { DetailedSolution, ScenarioSolution } from "../../dispatch/solution/solution.ts";
import { bytesToFloat64, float64ToBytes } from "../../formats/bytes/float64.ts";
import type { PackedSolves } from "../../store/work/solves.ts";

// The stored form of a solve, in little-endian Float64. It must not change.
//   solution: cost, rampsBind, then by hour cost, shed MW and curtailed MW, then the wind duals by farm and hour
//   details:  the length of each table of DETAIL_TABLES, then the tables

const DETAIL_TABLES = ["outputMw", "flowMw", "prices", "shedMwByBus", "curtailedMwByFarm"] as const;

export type Details = Pick<DetailedSolution, (typeof DETAIL_TABLES)[number]>;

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
    const { cost, rampsBind, costByHour, shedMw, curtailedMw, windGradient } = solution;
    const hours = costByHour.length;
    const width = 2 + 3 * hours + windGradient.length;
    if (i === 0) packed = new Float64Array(count * width);
    const start = i * width;
    costs[i] = packed[start] = cost;
    packed[start + 1] = Number(rampsBind);
    packed.set(costByHour, start + 2);
    packed.set(shedMw, start + 2 + hours);
    packed.set(curtailedMw, start + 2 + 2 * hours);
    packed.set(windGradient, start + 2 + 3 * hours);
  }
  if (!packed.every(Number.isFinite)) throw new Error("a solve gave a value that is not finite");
  return { costs, solutions: float64ToBytes(packed) };
}

/** Views into one solution's values. */
export function unpackSolution(values: Float64Array, hours: number): ScenarioSolution {
  return {
    cost: values[0],
    rampsBind: values[1] === 1,
    costByHour: values.subarray(2, 2 + hours),
    shedMw: values.subarray(2 + hours, 2 + 2 * hours),
    curtailedMw: values.subarray(2 + 2 * hours, 2 + 3 * hours),
    windGradient: values.subarray(2 + 3 * hours),
  };
}

export function packDetails(details: Details): Uint8Array {
  const tables = DETAIL_TABLES.map((name) => details[name]);
  return Buffer.concat([Float64Array.from(tables, (table) => table.length), ...tables].map(float64ToBytes));
}

export function unpackDetails(bytes: Uint8Array): Details {
  const values = bytesToFloat64(bytes);
  let end: number = DETAIL_TABLES.length;
  const tables = DETAIL_TABLES.map((name, i) => {
    end += values[i];
    return [name, values.subarray(end - values[i], end)];
  });
  return Object.fromEntries(tables);
}
