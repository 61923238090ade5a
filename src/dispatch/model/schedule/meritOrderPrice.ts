import { clipCost } from "./convexCost.ts";
import type { Unit } from "./scheduleUnits.ts";

/**
 * The day's median marginal cost, with no network and no ramps: a fair price for a stored MWh. Any price from 0 up makes
 * the relaxed cost a lower bound, but stored relaxed solves hold only for this one, so it must not change.
 */
export function meritOrderPrice(units: Unit[], netLoadMw: number[]): number {
  const prices = netLoadMw.map((loadMw, hour) => {
    const offers = units
      .filter(({ on }) => on[hour])
      .flatMap(({ cost, minMw, maxMw }) => (maxMw > 0 ? clipCost(cost, Math.max(minMw, 0), maxMw) : []))
      .sort((a, b) => a.slope - b.slope);
    let leftMw = units.reduce((mw, { on, minMw }) => mw - (on[hour] ? Math.max(minMw, 0) : 0), loadMw);
    let price = 0;
    for (const { fromMw, toMw, slope } of offers) {
      if (leftMw <= 0) break;
      leftMw -= toMw - fromMw;
      price = slope;
    }
    return Math.max(price, 0);
  });
  return prices.sort((a, b) => a - b)[prices.length >> 1];
}
