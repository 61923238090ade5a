import { createFastSolver } from "./fastSolver.ts";
import type { DayModel } from "./model/dayModel.ts";
import { findLimitConflict, formatMw, InfeasibleError, TOLERANCE_MW } from "./model/limitConflict.ts";
import { reachableRange } from "./model/outputRange.ts";

/** Wind can be curtailed, so a day that is feasible with none is feasible with any. Hours count from 0. */
export async function checkFeasible(model: DayModel): Promise<void> {
  const cause = findLimitConflict(model) ?? findIslandConflict(model) ?? (await findJointConflict(model));
  if (cause) throw new InfeasibleError(`The day is infeasible with no wind. ${cause}`);
}

/** Compares each island's demand with the least and the most that its units can produce. */
function findIslandConflict({ network, units, loadMw, hours }: DayModel): string | null {
  const { buses, references } = network;
  const ranges = units.map(reachableRange);
  for (let hour = 0; hour < hours; hour++) {
    const islands = references.map(() => ({ demandMw: 0, firmMw: 0, minMw: 0, lowerMw: 0, upperMw: 0 }));
    for (const [b, { island, shuntMw }] of buses.entries()) {
      islands[island].demandMw += loadMw[hour][b] + shuntMw;
      islands[island].firmMw += Math.min(loadMw[hour][b], 0) + shuntMw;
    }
    for (const [u, unit] of units.entries()) {
      const island = islands[buses[unit.bus].island];
      island.minMw += unit.on[hour] ? unit.minMw : 0;
      island.lowerMw += ranges[u].lowerMw[hour];
      island.upperMw += ranges[u].upperMw[hour];
    }
    for (const [i, { demandMw, firmMw, minMw, lowerMw, upperMw }] of islands.entries()) {
      const place = `In hour ${hour}${islands.length > 1 ? `, on the island of bus ${buses[references[i]].number}` : ""}`;
      if (minMw > demandMw + TOLERANCE_MW) {
        return `${place}, the committed units' minimum output of ${formatMw(minMw)} is above the demand of ${formatMw(demandMw)}`;
      }
      if (lowerMw > demandMw + TOLERANCE_MW) {
        return `${place}, ramp limits from the initial outputs keep the minimum output at ${formatMw(lowerMw)}, above the demand of ${formatMw(demandMw)}`;
      }
      if (upperMw < firmMw - TOLERANCE_MW) {
        return `${place}, the maximum output of ${formatMw(upperMw)} is below the ${formatMw(firmMw)} of demand that cannot be shed`;
      }
    }
  }
  return null;
}

async function findJointConflict(model: DayModel): Promise<string | null> {
  const solver = await createFastSolver(model);
  try {
    solver.solve(new Float64Array(model.farmBuses.length * model.hours), "exact");
    return null;
  } catch (error) {
    if (error instanceof InfeasibleError) return error.message;
    throw error;
  } finally {
    solver.dispose();
  }
}
