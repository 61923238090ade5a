import type { DayModel } from "../model/dayModel.ts";
import type { DetailedSolution } from "./solution.ts";

/** What is needed of each day by itself, for quantiles and for the sample of days. `daySums.ts` has the rest. */
export interface DayReading {
  /** By bus, then hour. A last row has their mean, weighted by load. */
  prices: Float64Array;
  hourly: Pick<DetailedSolution, "costByHour" | "shedMw" | "curtailedMw">;
}

export function readDay(model: DayModel, scenarioMw: Float64Array, solution: DetailedSolution): DayReading {
  const { costByHour, shedMw, curtailedMw } = solution;
  const prices = new Float64Array(solution.prices.length + model.hours);
  prices.set(solution.prices);
  const loadMw = new Float64Array(model.network.buses.length);
  for (let hour = 0; hour < model.hours; hour++) {
    writeLoads(model, scenarioMw, hour, loadMw);
    prices[solution.prices.length + hour] = systemPrice(model, loadMw, solution.prices, hour);
  }
  return { prices, hourly: { costByHour, shedMw, curtailedMw } };
}

function writeLoads(model: DayModel, scenarioMw: Float64Array, hour: number, loadMw: Float64Array): void {
  const { hours, sources } = model;
  loadMw.set(model.loadMw[hour]);
  for (let s = 0; s < sources.length; s++) {
    const source = sources[s];
    if (source.kind !== "load") continue;
    for (let i = 0; i < source.buses.length; i++)
      loadMw[source.buses[i]] += source.shares[hour][i] * scenarioMw[s * hours + hour];
  }
}

/** A negative load has no weight. In an hour with no load, all buses weigh the same. */
function systemPrice(
  { hours, network }: DayModel,
  loadMw: Float64Array,
  prices: Float64Array,
  hour: number,
): number {
  if (!loadMw.some((mw) => mw > 0)) loadMw.fill(1);
  let paid = 0;
  let totalMw = 0;
  for (let b = 0; b < loadMw.length; b++) {
    if (loadMw[b] <= 0) continue;
    paid += loadMw[b] * prices[network.buses[b].row * hours + hour];
    totalMw += loadMw[b];
  }
  return paid / totalMw;
}
