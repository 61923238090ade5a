import { UserError } from "../../../userError.ts";
import type { DcLine } from "../../problem/grid.ts";
import type { DispatchProblem, Storage } from "../../problem/problem.ts";
import { fieldError, requireFinite, requireNonNegative } from "../../problem/requirements.ts";
import { type Network, networkBus } from "./network.ts";

// What moves power in time or between buses: storage and DC lines.

/** `bus` is an index into the network's buses. */
export interface ScheduledStorage extends Required<Omit<Storage, "name">> {
  /** What a stored MWh is worth in a relaxed solve. */
  energyPrice: number;
}

/** An absent limit is infinite. */
export interface ScheduledDcLine
  extends Required<Pick<DcLine, "minMw" | "maxMw" | "lossMw" | "lossFraction">> {
  /** Its row of `dcFlowMw`. */
  row: number;
  from: number;
  to: number;
}

export function scheduleStorage(
  { grid, storage = [] }: DispatchProblem,
  network: Network,
  energyPrice: () => number,
): ScheduledStorage[] {
  const price = storage.length > 0 ? energyPrice() : 0;
  return storage.map((given, i) => {
    const field = `storage[${i}]`;
    const {
      chargeMw,
      dischargeMw,
      capacityMwh,
      initialMwh,
      chargeEfficiency = 1,
      dischargeEfficiency = 1,
    } = given;
    const amounts = { chargeMw, dischargeMw, capacityMwh, initialMwh };
    const efficiencies = { chargeEfficiency, dischargeEfficiency };
    for (const [key, value] of Object.entries(amounts)) requireNonNegative(value, `${field}.${key}`);
    for (const [key, value] of Object.entries(efficiencies)) {
      if (!(value >= 0.01 && value <= 1))
        throw UserError.about(`${field}.${key}`, `must be a fraction from 0.01 to 1, not ${value}`);
    }
    if (initialMwh > capacityMwh)
      throw fieldError(
        `${field}.initialMwh`,
        `it starts with ${initialMwh} MWh, above its capacity of ${capacityMwh} MWh`,
      );
    const bus = networkBus(grid, network, given.bus, `${field}.bus`);
    return { ...amounts, ...efficiencies, bus, energyPrice: price };
  });
}

/** The rows of `dcFlowMw`. */
export function dcLinesOf({
  grid,
  dcLines = [],
  useDcLines,
}: Pick<DispatchProblem, "grid" | "dcLines" | "useDcLines">): DcLine[] {
  return [...((useDcLines && grid.dcLines) || []), ...dcLines];
}

/** A line of the file that ends at an isolated bus drops out, as a branch does. */
export function scheduleDcLines(problem: DispatchProblem, network: Network): ScheduledDcLine[] {
  const lines = dcLinesOf(problem);
  const inFile = lines.length - (problem.dcLines?.length ?? 0);
  return lines.flatMap((line, row) => {
    const { fromBus, toBus, minMw = -Infinity, maxMw = Infinity, lossMw = 0, lossFraction = 0 } = line;
    if (row < inFile && ![fromBus, toBus].every((bus) => network.indexByNumber.has(bus))) return [];
    const field = row < inFile ? "useDcLines" : `dcLines[${row - inFile}]`;
    for (const key of ["minMw", "maxMw", "lossMw"] as const) requireFinite(line[key] ?? 0, `${field}.${key}`);
    if (minMw > maxMw)
      throw fieldError(field, `its least flow of ${minMw} MW is above its greatest, ${maxMw} MW`);
    if (!(lossFraction >= 0 && lossFraction < 1))
      throw UserError.about(`${field}.lossFraction`, `must be at least 0 and below 1, not ${lossFraction}`);
    const from = networkBus(problem.grid, network, fromBus, `${field}.fromBus`);
    const to = networkBus(problem.grid, network, toBus, `${field}.toBus`);
    return { row, from, to, minMw, maxMw, lossMw, lossFraction };
  });
}

/** MATPOWER's loss is linear in the flow, and so negative when that runs backwards. */
export function describeGainingLines(lines: ScheduledDcLine[]): string[] {
  const gaining = lines.filter(
    ({ minMw, lossMw, lossFraction }) => lossFraction > 0 && lossMw + lossFraction * minMw < 0,
  );
  return gaining.slice(0, 1).map(({ row }) => {
    const more = gaining.length > 1 ? ` (and ${gaining.length - 1} more)` : "";
    return `DC line ${row + 1}${more} gains power when it runs backwards, as its loss is linear in the flow. For a loss each way, give two lines with minMw 0.`;
  });
}
