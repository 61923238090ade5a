import { createFastSolver } from "./fastSolver.ts";
import type { DayModel } from "./model/dayModel.ts";
import { findLimitConflict, formatMw, InfeasibleError, TOLERANCE_MW } from "./model/limitConflict.ts";
import { reachableRange } from "./model/outputRange.ts";

/**
 * A supply can be curtailed or dumped and a load shed, so a day that is feasible with every source at 0 MW is feasible
 * with any. Without `solve`, it finds only the conflicts that sums show. Hours count from 0.
 */
export async function checkFeasible(model: DayModel, { solve } = { solve: true }): Promise<void> {
  const cause =
    findLimitConflict(model) ?? findIslandConflict(model) ?? (solve && (await findJointConflict(model)));
  if (cause) throw new InfeasibleError(`The day is infeasible with no wind. ${cause}`);
}

/** Compares each island's demand with the least and the most that it can produce. */
function findIslandConflict(model: DayModel): string | null {
  const { network, units, profiles, storage, dcLines, loadMw, shuntMw, hours, surplusPenalty } = model;
  const { buses, references } = network;
  const ranges = units.map(reachableRange);
  // Sums say nothing of an island that can pass power to another hour or island.
  const linkedBuses = [...storage.map(({ bus }) => bus), ...dcLines.flatMap(({ from, to }) => [from, to])];
  const linked = new Set(linkedBuses.map((bus) => buses[bus].island));
  for (let hour = 0; hour < hours; hour++) {
    const islands = references.map(() => ({ demandMw: 0, firmMw: 0, minMw: 0, lowerMw: 0, upperMw: 0 }));
    for (const [b, { island }] of buses.entries()) {
      islands[island].demandMw += loadMw[hour][b] + shuntMw[hour][b];
      islands[island].firmMw += Math.min(loadMw[hour][b], 0) + shuntMw[hour][b];
    }
    for (const [u, unit] of units.entries()) {
      const island = islands[buses[unit.bus].island];
      island.minMw += unit.on[hour] ? unit.minMw : 0;
      island.lowerMw += ranges[u].lowerMw[hour];
      island.upperMw += unit.on[hour] || unit.quickStartPrice === null ? ranges[u].upperMw[hour] : unit.maxMw;
    }
    for (const { bus, lowerMw, upperMw } of profiles) {
      const island = islands[buses[bus].island];
      island.minMw += lowerMw[hour];
      island.lowerMw += lowerMw[hour];
      island.upperMw += upperMw[hour];
    }
    for (const [i, { demandMw, firmMw, minMw, lowerMw, upperMw }] of islands.entries()) {
      if (linked.has(i)) continue;
      const place = `In hour ${hour}${islands.length > 1 ? `, on the island of bus ${buses[references[i]].number}` : ""}`;
      if (surplusPenalty === null && minMw > demandMw + TOLERANCE_MW) {
        return `${place}, the committed units' minimum output of ${formatMw(minMw)} is above the demand of ${formatMw(demandMw)}`;
      }
      if (surplusPenalty === null && lowerMw > demandMw + TOLERANCE_MW) {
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
    solver.solve(new Float64Array(model.sources.length * model.hours), "exact");
    return null;
  } catch (error) {
    if (error instanceof InfeasibleError) return error.message;
    throw error;
  } finally {
    solver.dispose();
  }
}
