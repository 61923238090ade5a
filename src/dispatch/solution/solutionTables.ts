import type { DayModel } from "../model/dayModel.ts";
import { liveIslands } from "../model/schedule/liveIslands.ts";
import type { DispatchTables, ScenarioSolution } from "./solution.ts";

export function emptySolution({ hours, sources, surplusPenalty, reserve }: DayModel): ScenarioSolution {
  const byHour = (): Float64Array => new Float64Array(hours);
  return {
    cost: 0,
    costByHour: byHour(),
    windGradient: new Float64Array(sources.length * hours),
    shedMw: byHour(),
    curtailedMw: byHour(),
    surplusMw: surplusPenalty === null ? undefined : byHour(),
    reserveShortfallMw: reserve ? byHour() : undefined,
    rampsBind: false,
  };
}

export function emptyTables(model: DayModel): DispatchTables {
  const { hours, fileRows, storage } = model;
  const table = (rows: number): Float64Array => new Float64Array(rows * hours);
  return {
    outputMw: table(fileRows.generators),
    flowMw: table(fileRows.branches),
    prices: table(fileRows.buses),
    shedMwByBus: table(fileRows.buses),
    curtailedMwBySource: table(model.sources.length),
    surplusMwByBus: table(model.surplusPenalty === null ? 0 : fileRows.buses),
    reserveMw: table(model.reserve ? fileRows.generators : 0),
    chargeMw: table(storage.length),
    dischargeMw: table(storage.length),
    storedMwh: table(storage.length),
    dcFlowMw: table(fileRows.dcLines),
  };
}

/** Removes rounding from a quantity that cannot be negative, so that "none" reads as exactly 0. */
export function positivePart(value: number): number {
  return value > 1e-9 ? value : 0;
}

/**
 * Writes an hour's prices: the cost of one more MW of load. That MW may itself be shed, so the balance's dual is capped
 * at the penalty; on an island with no source, where the dual is arbitrary, it must be shed.
 */
export function writePrices(
  model: DayModel,
  availableMw: Float64Array,
  hour: number,
  balanceDuals: ArrayLike<number>,
  prices: Float64Array,
): void {
  const { hours, shedPenalty } = model;
  const { buses } = model.network;
  const loadMw = model.loadMw[hour];
  const supplied = liveIslands(model, hour, (s) => availableMw[s * hours + hour] > 0);
  const shuntMw = model.shuntMw[hour];
  for (let b = 0; b < buses.length; b++) if (loadMw[b] < 0 || shuntMw[b] < 0) supplied.add(buses[b].island);
  const allSupplied = supplied.size === model.network.references.length;
  for (let b = 0; b < buses.length; b++) {
    const { island, row } = buses[b];
    const price = loadMw[b] < 0 ? balanceDuals[b] : Math.min(balanceDuals[b], shedPenalty);
    // Adding 0 turns −0 into 0.
    prices[row * hours + hour] = allSupplied || supplied.has(island) ? price + 0 : shedPenalty;
  }
}
