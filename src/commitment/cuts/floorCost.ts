import type { DayModel } from "../../dispatch/model/dayModel.ts";
import { costAt } from "../../dispatch/model/schedule/convexCost.ts";
import type { Scenario } from "../rules/scenarios.ts";
import { reducePrices } from "./hourPrices.ts";

/** The bound that takes no solve: with every price at 0, all that is left is whatever has a negative cost. */
export function floorCost(model: DayModel, scenarios: Scenario[]): number {
  const { hours, units, network } = model;
  let floor = 0;
  for (const { cost, minMw, maxMw, quickStartPrice } of units) {
    const corners = [minMw, ...cost.map(({ toMw }) => toMw)].map((mw) => costAt(cost, mw));
    floor += hours * Math.min(0, (quickStartPrice ?? 0) * maxMw, ...corners);
  }
  for (let hour = 0; hour < hours; hour++) {
    const free = reducePrices(model, {
      hour,
      bus: network.buses.map(() => 0),
      reserve: 0,
      congestionRent: 0,
    });
    floor += free.fixedCost;
    for (const [s, slope] of free.bySource.entries())
      for (const { mw, weight } of scenarios) floor += weight * slope * mw[s * hours + hour];
  }
  return floor;
}
