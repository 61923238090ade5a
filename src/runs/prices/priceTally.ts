import { studentHalfWidth } from "../../numerics/statistics/confidence.ts";
import { QuantileSketches } from "../../numerics/statistics/quantileSketches.ts";
import type { DispatchStatistics } from "./dispatchStatistics.ts";

/** The distinct prices that are kept, over all buses and hours: 64 MB with their weights. */
const KEPT_PRICES = 2 ** 22;
/** For one bus and hour. Fewer give no useful quantiles, and more make each insertion slow. */
const [FEWEST_KEPT, MOST_KEPT] = [16, 2048];

/** Reduces days' prices as they come, in memory that has a bound whatever their number. */
export class PriceTally {
  private weight = 0;
  private count = 0;
  private readonly means: Float64Array;
  /** Σ weight·(price − mean)², by West's (1979) update. */
  private readonly squares: Float64Array;
  private readonly sketches: QuantileSketches;

  /** A cell is one bus in one hour. */
  constructor(cells: number, days: number) {
    this.means = new Float64Array(cells);
    this.squares = new Float64Array(cells);
    const affordable = Math.max(FEWEST_KEPT, Math.floor(KEPT_PRICES / cells));
    this.sketches = new QuantileSketches(cells, Math.min(days, affordable, MOST_KEPT));
  }

  add(prices: Float64Array, weight: number): void {
    const { means, squares, sketches } = this;
    this.weight += weight;
    this.count++;
    const share = weight / this.weight;
    for (let cell = 0; cell < prices.length; cell++) {
      const deviation = prices[cell] - means[cell];
      means[cell] += share * deviation;
      squares[cell] += weight * (1 - share) * deviation * deviation;
      sketches.add(cell, prices[cell], weight);
    }
  }

  /** Unless the days are `exact`, each must have had a weight of 1. */
  finish(exact: boolean): Pick<DispatchStatistics, "prices" | "quantilesMerged"> {
    const { means, squares, sketches, weight, count } = this;
    const quantiles = (p: number): Float64Array => means.map((_, cell) => sketches.quantile(cell, p, weight));
    const errorPerDeviation = exact ? 0 : studentHalfWidth(1, count);
    return {
      prices: {
        mean: means,
        error: squares.map((sum) => (exact ? 0 : errorPerDeviation * Math.sqrt(sum / (count - 1)))),
        p05: quantiles(0.05),
        p50: quantiles(0.5),
        p95: quantiles(0.95),
      },
      quantilesMerged: sketches.hasMerged,
    };
  }
}
