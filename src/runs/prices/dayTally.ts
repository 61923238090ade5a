import type { DayReading } from "../../dispatch/solution/dayReading.ts";
import { studentHalfWidth } from "../../numerics/statistics/confidence.ts";
import { QuantileSketches } from "../../numerics/statistics/quantileSketches.ts";
import type { DispatchStatistics } from "./dispatchStatistics.ts";

/** The distinct prices that are kept, over all buses and hours: 64 MB with their weights. */
const KEPT_PRICES = 2 ** 22;
/** For one bus and hour. Fewer give no useful quantiles, and more make each insertion slow. */
const [FEWEST_KEPT, MOST_KEPT] = [16, 2048];

type TableName = keyof DayReading["averaged"];

/** Reduces days as they come, in memory that has a bound whatever their number. */
export class DayTally {
  private weight = 0;
  private count = 0;
  private readonly priceMeans: Float64Array;
  /** Σ weight·(price − mean)², by West's (1979) update. */
  private readonly priceSquares: Float64Array;
  private readonly sketches: QuantileSketches;
  private readonly sums: [TableName, Float64Array][];

  /** `like` gives the sizes, and is not added. */
  constructor(like: DayReading, days: number) {
    const cells = like.prices.length;
    this.priceMeans = new Float64Array(cells);
    this.priceSquares = new Float64Array(cells);
    const affordable = Math.max(FEWEST_KEPT, Math.floor(KEPT_PRICES / cells));
    this.sketches = new QuantileSketches(cells, Math.min(days, affordable, MOST_KEPT));
    const names = Object.keys(like.averaged) as TableName[];
    this.sums = names.map((name) => [name, new Float64Array(like.averaged[name].length)]);
  }

  add({ prices, averaged }: DayReading, weight: number): void {
    const { priceMeans, priceSquares, sketches } = this;
    this.weight += weight;
    this.count++;
    const share = weight / this.weight;
    for (let cell = 0; cell < prices.length; cell++) {
      const deviation = prices[cell] - priceMeans[cell];
      priceMeans[cell] += share * deviation;
      priceSquares[cell] += weight * (1 - share) * deviation * deviation;
      sketches.add(cell, prices[cell], weight);
    }
    for (const [name, sums] of this.sums) addScaled(sums, averaged[name], weight);
  }

  /** Unless the days are `exact`, each must have had a weight of 1. */
  finish(exact: boolean): Pick<DispatchStatistics, "prices" | "means" | "quantilesMerged"> {
    const { priceMeans, priceSquares, sketches, weight, count } = this;
    const quantiles = (p: number): Float64Array =>
      priceMeans.map((_, cell) => sketches.quantile(cell, p, weight));
    const errorPerDeviation = exact ? 0 : studentHalfWidth(1, count);
    const means = this.sums.map(([name, sums]) => [name, sums.map((sum) => sum / weight)]);
    return {
      prices: {
        mean: priceMeans,
        error: priceSquares.map((squares) =>
          exact ? 0 : errorPerDeviation * Math.sqrt(squares / (count - 1)),
        ),
        p05: quantiles(0.05),
        p50: quantiles(0.5),
        p95: quantiles(0.95),
      },
      means: Object.fromEntries(means),
      quantilesMerged: sketches.hasMerged,
    };
  }
}

function addScaled(sums: Float64Array, values: Float64Array | Uint8Array, weight: number): void {
  for (let i = 0; i < sums.length; i++) sums[i] += weight * values[i];
}
