import type { DayModel } from "../../dispatch/model/dayModel.ts";
import { type HourPrices, reducePrices } from "./hourPrices.ts";

/** For each hour. Every cut tries them all on every scenario, so its time grows with this. */
const KEPT_PRICES = 200;
/** The most prices along the merit order that the pool starts with. */
const LADDER_STEPS = 40;

/**
 * The prices that cuts choose from. A change of commitment moves a scenario's prices much as a change of net load
 * does, so those that many scenarios had at a few commitments serve at all others, and at fractions, with no solve.
 */
export class PricePool {
  /** By hour. */
  private readonly ladders: HourPrices[][];
  private readonly met: Map<number, { prices: HourPrices; use: number }>[];

  constructor(model: DayModel) {
    const steps = ladderOf(model);
    this.ladders = model.loadMw.map((_, hour) =>
      steps
        .filter(({ reserve }) => reserve === 0 || model.reserve?.requiredMw[hour])
        .map(({ price, reserve }) =>
          reducePrices(model, {
            hour,
            bus: model.network.buses.map(() => price),
            reserve,
            congestionRent: 0,
          }),
        )
        .filter(({ fixedCost }) => Number.isFinite(fixedCost)),
    );
    this.met = model.loadMw.map(() => new Map());
  }

  pricesOf(hour: number): HourPrices[] {
    return [...this.ladders[hour], ...Array.from(this.met[hour].values(), ({ prices }) => prices)];
  }

  /** Takes in the prices of one commitment's scenarios. Beyond its size it keeps the most used, the latest counting double. */
  add(scenarios: HourPrices[][]): void {
    for (const [hour, met] of this.met.entries()) {
      for (const entry of met.values()) entry.use /= 2;
      for (const day of scenarios) {
        const prices = day[hour];
        const entry = met.get(prices.key) ?? { prices, use: 0 };
        entry.use++;
        met.set(prices.key, entry);
      }
      const ranked = [...met.values()].sort((a, b) => b.use - a.use);
      for (const { prices } of ranked.slice(KEPT_PRICES)) met.delete(prices.key);
    }
  }
}

/** Prices that are the same at every bus: along the merit order, and by factors of ten out to the penalties. */
function ladderOf({
  units,
  shedPenalty,
  surplusPenalty,
  reserve,
}: DayModel): { price: number; reserve: number }[] {
  const offers = units.flatMap(({ cost, quickStartPrice }) => [
    ...cost.map(({ slope }) => slope),
    quickStartPrice ?? 0,
  ]);
  const merit = [...new Set([0, ...offers])].sort((a, b) => a - b);
  const stride = Math.ceil(merit.length / LADDER_STEPS);
  const top = merit[merit.length - 1];
  // Down by tens to the dearest offer; or, where all offers are free, to a small price that ends the descent.
  const outTo = (penalty: number): number[] => {
    const prices = [penalty];
    while (prices[0] > 10 * Math.max(top, 1e-3 * shedPenalty ** 0.5)) prices.unshift(prices[0] / 10);
    return prices;
  };
  const dumping = surplusPenalty ?? shedPenalty;
  const energy = [
    ...merit.filter((_, i) => i % stride === 0),
    top,
    ...outTo(shedPenalty),
    ...outTo(dumping).map((price) => -price),
  ];
  return [
    ...energy.filter((price) => price >= -dumping).map((price) => ({ price, reserve: 0 })),
    ...(reserve ? outTo(reserve.penalty).map((price) => ({ price: top + price, reserve: price })) : []),
  ];
}
