import { requireHourly } from "../../dispatch/problem/requirements.ts";
import type { GridRow } from "../../store/catalogue/grids.ts";
import { UserError } from "../../userError.ts";
import type { ProblemInput } from "../day/storedProblem.ts";

const DATED_HOURS = 24;

/** The horizon that is asked for, or else that of the grid's files, or else that of the first hourly input. */
export function horizonOf(
  input: Pick<ProblemInput, "hours" | "loadFactors" | "loads" | "commitment" | "profiles" | "reserveMw">,
  grid: Pick<GridRow, "format" | "hours">,
  windHours?: number,
): number | undefined {
  const { hours, loadFactors, loads = [], commitment = [], profiles = [] } = input;
  if (hours !== undefined && hours < 1) throw UserError.about("hours", `must be 1 or more, not ${hours}`);
  if (hours !== undefined && loadFactors) requireHourly(loadFactors, hours, "loadFactors");
  const gridHours = grid.hours ?? (grid.format === "RTS_GMLC" ? DATED_HOURS : undefined);
  const first =
    loads[0]?.factors ??
    loads[0]?.mw ??
    (windHours === undefined ? undefined : { length: windHours }) ??
    commitment[0]?.on ??
    profiles[0]?.maxMw ??
    input.reserveMw;
  const horizon = hours ?? loadFactors?.length ?? gridHours ?? first?.length;
  if (horizon === 0)
    throw UserError.about("loadFactors", "and the other hourly inputs need at least one hour");
  return horizon;
}
