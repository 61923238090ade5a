import type { DayModel } from "../model/dayModel.ts";
import type { DetailedSolution, ScenarioSolution } from "./solution.ts";

/** One hour of a solution, by the model's own indices. */
export interface HourDetail {
  outputMw: ArrayLike<number>;
  windMw: ArrayLike<number>;
  shedMw: ArrayLike<number>;
  flowMw: ArrayLike<number>;
  balanceDuals: ArrayLike<number>;
}

export function emptySolution({ hours, farmBuses }: DayModel): ScenarioSolution {
  return {
    cost: 0,
    costByHour: new Float64Array(hours),
    windGradient: new Float64Array(farmBuses.length * hours),
    shedMw: new Float64Array(hours),
    curtailedMw: new Float64Array(hours),
    rampsBind: false,
  };
}

/** Removes rounding from a quantity that cannot be negative, so that "none" reads as exactly 0. */
export function positivePart(value: number): number {
  return value > 1e-9 ? value : 0;
}

/** Spreads the hours over the rows of the grid file. */
export function detailedSolution(
  model: DayModel,
  availableMw: Float64Array,
  summary: ScenarioSolution,
  detailOf: (hour: number) => HourDetail,
): DetailedSolution {
  const { hours, fileRows, network } = model;
  const tables = {
    outputMw: new Float64Array(fileRows.generators * hours),
    flowMw: new Float64Array(fileRows.branches * hours),
    prices: new Float64Array(fileRows.buses * hours),
    shedMwByBus: new Float64Array(fileRows.buses * hours),
    curtailedMwByFarm: new Float64Array(availableMw.length),
  };
  for (let hour = 0; hour < hours; hour++) {
    const detail = detailOf(hour);
    const prices = marginalPrices(model, availableMw, hour, detail.balanceDuals);
    // Adding 0 turns −0 into 0.
    for (const [u, { row }] of model.units.entries())
      tables.outputMw[row * hours + hour] = detail.outputMw[u] + 0;
    for (const [l, { row }] of network.lines.entries())
      tables.flowMw[row * hours + hour] = detail.flowMw[l] + 0;
    for (const [b, { row }] of network.buses.entries()) {
      tables.prices[row * hours + hour] = prices[b] + 0;
      tables.shedMwByBus[row * hours + hour] = positivePart(detail.shedMw[b]);
    }
    for (let f = 0; f < model.farmBuses.length; f++) {
      tables.curtailedMwByFarm[f * hours + hour] = positivePart(
        availableMw[f * hours + hour] - detail.windMw[f],
      );
    }
  }
  return { ...summary, ...tables };
}

/**
 * The cost of one more MW of load. That MW may itself be shed, so the balance's dual is capped at the penalty;
 * on an island with no source, where the dual is arbitrary, it must be shed.
 */
function marginalPrices(
  model: DayModel,
  availableMw: Float64Array,
  hour: number,
  duals: ArrayLike<number>,
): number[] {
  const { buses } = model.network;
  const loadMw = model.loadMw[hour];
  const supplied = new Set<number>();
  for (const { bus, on } of model.units) if (on[hour]) supplied.add(buses[bus].island);
  for (const [f, bus] of model.farmBuses.entries()) {
    if (availableMw[f * model.hours + hour] > 0) supplied.add(buses[bus].island);
  }
  for (const [b, { island, shuntMw }] of buses.entries())
    if (loadMw[b] < 0 || shuntMw < 0) supplied.add(island);
  return buses.map(({ island }, b) => {
    if (!supplied.has(island)) return model.shedPenalty;
    return loadMw[b] < 0 ? duals[b] : Math.min(duals[b], model.shedPenalty);
  });
}
