import { UserError } from "../../userError.ts";
import type { DispatchProblem } from "../problem/problem.ts";
import { requireNonNegative } from "../problem/requirements.ts";
import { buildNetwork, type Network, networkBus } from "./network.ts";
import { scheduleLoads } from "./scheduleLoads.ts";
import { scheduleUnits, type Unit } from "./scheduleUnits.ts";

const MAX_HOURS = 168;
const MAX_COST_SEGMENTS = 1000;

/** A problem that has been checked and reduced to what takes part in the LP. Buses are indices into `network.buses`. */
export interface DayModel {
  hours: number;
  network: Network;
  units: Unit[];
  farmBuses: number[];
  /** By hour, then bus. Shunts are not in it; what is positive may be shed. */
  loadMw: Float64Array[];
  shedPenalty: number;
  /** The heights of a detailed solution's tables. */
  fileRows: { buses: number; generators: number; branches: number };
}

export function buildDayModel(problem: DispatchProblem): DayModel {
  checkSettings(problem);
  const { grid } = problem;
  const network = buildNetwork(grid);
  return {
    hours: problem.loadFactors.length,
    network,
    farmBuses: problem.farms.map((farm, f) => networkBus(grid, network, farm.bus, `farms[${f}].bus`)),
    units: scheduleUnits(problem, network),
    loadMw: scheduleLoads(problem, network),
    shedPenalty: problem.shedPenalty,
    fileRows: {
      buses: grid.buses.length,
      generators: grid.generators.length,
      branches: grid.branches.length,
    },
  };
}

function checkSettings({
  loadFactors,
  costSegments,
  shedPenalty,
  rampFractionPerHour,
}: DispatchProblem): void {
  if (loadFactors.length < 1 || loadFactors.length > MAX_HOURS) {
    throw new UserError(
      `loadFactors has ${loadFactors.length} values, but the horizon is 1 to ${MAX_HOURS} hours`,
      {
        field: "loadFactors",
      },
    );
  }
  for (const [hour, factor] of loadFactors.entries()) requireNonNegative(factor, `loadFactors[${hour}]`);
  if (!Number.isInteger(costSegments) || costSegments < 1 || costSegments > MAX_COST_SEGMENTS) {
    throw new UserError(
      `costSegments must be a whole number from 1 to ${MAX_COST_SEGMENTS}, not ${costSegments}`,
      {
        field: "costSegments",
      },
    );
  }
  requireNonNegative(shedPenalty, "shedPenalty");
  requireNonNegative(rampFractionPerHour ?? 0, "rampFractionPerHour");
}
