import { interpolate } from "../../numerics/interpolate.ts";
import { wilsonInterval } from "../../numerics/statistics/confidence.ts";
import { weightedQuantile } from "../../numerics/statistics/quantile.ts";
import { UserError } from "../../userError.ts";
import { type Checks, type DistributionErrors, errorKnots } from "./distributionErrors.ts";
import type { Interval } from "./figures.ts";

const MAX_KNOTS = 600;
const MAX_CHECKS = 512;

/** An equally weighted sample of costs, kept as some of its order statistics, most densely in the tails. */
export interface CostDistribution {
  /** A size of 1 means that the cost is certain. */
  sampleSize: number;
  /** Ascending, from 0 to sampleSize − 1. Costs are linear between them. */
  ranks: number[];
  costs: number[];
  /** Where the sample is a surrogate's: exact costs beside its predictions. Null where the sample is exact. */
  checks: Checks | null;
  /** Only where the costs are every scenario there is: the probability of each. Nothing then lies between them. */
  weights?: number[];
  /** Absent where the figures are exact, and in what release 1.0.0 stored. */
  errors?: DistributionErrors;
}

export function exactDistribution(costs: number[], weights: readonly number[]): CostDistribution {
  const order = [...costs.keys()].sort((a, b) => costs[a] - costs[b]);
  return {
    sampleSize: costs.length,
    ranks: [...costs.keys()],
    costs: order.map((i) => costs[i]),
    checks: null,
    weights: order.map((i) => weights[i]),
  };
}

export function summariseCosts(sample: ArrayLike<number>, checks: Checks | null): CostDistribution {
  const sorted = Float64Array.from(sample).sort();
  const last = sorted.length - 1;
  const knotRank = (k: number): number => Math.round(last * Math.sin((Math.PI * k) / (2 * MAX_KNOTS)) ** 2);
  const ranks =
    last <= MAX_KNOTS
      ? [...sorted.keys()]
      : [...new Set(Array.from({ length: MAX_KNOTS + 1 }, (_, k) => knotRank(k)))];
  return {
    sampleSize: sorted.length,
    ranks,
    costs: ranks.map((rank) => sorted[rank]),
    checks: checks && {
      exact: checks.exact.slice(0, MAX_CHECKS),
      predicted: checks.predicted.slice(0, MAX_CHECKS),
    },
  };
}

export function quantile(distribution: CostDistribution, p: number): number {
  checkProbability(p);
  const { ranks, costs, sampleSize, weights } = distribution;
  return weights ? weightedQuantile(costs, weights, p) : interpolate(ranks, costs, p * (sampleSize - 1));
}

/** The mean of the dearest share 1 − p of days. */
export function cvar(distribution: CostDistribution, p: number): number {
  checkProbability(p);
  const { sampleSize, ranks, costs, weights } = distribution;
  if (weights) {
    const edge = quantile(distribution, p);
    const beyond = costs.reduce((sum, cost, i) => sum + weights[i] * Math.max(0, cost - edge), 0);
    return beyond > 0 ? edge + beyond / (1 - p) : edge;
  }
  const start = p * sampleSize;
  const first = Math.min(Math.floor(start), sampleSize - 1);
  const threshold = interpolate(ranks, costs, first);
  let excess = 0;
  for (let k = 1; k < ranks.length; k++) {
    // The order statistics in (from, ranks[k]] are an arithmetic series.
    const from = Math.max(first, ranks[k - 1]);
    if (from >= ranks[k]) continue;
    excess += (ranks[k] - from) * ((interpolate(ranks, costs, from + 1) + costs[k]) / 2 - threshold);
  }
  return first === sampleSize - 1 ? threshold : threshold + excess / (sampleSize - start);
}

/** 95% half-widths, or null where none is known: too far into a tail, or for a study of release 1.0.0. */
export function quantileError(distribution: CostDistribution, p: number): number | null {
  return errorAt(distribution, "quantile", p, Math.min(p, 1 - p));
}

export function cvarError(distribution: CostDistribution, p: number): number | null {
  return errorAt(distribution, "cvar", p, 1 - p);
}

export function standardDeviationError(distribution: CostDistribution): number | null {
  return isExact(distribution) ? 0 : (distribution.errors?.standardDeviation ?? null);
}

function errorAt(
  distribution: CostDistribution,
  figure: "quantile" | "cvar",
  p: number,
  tail: number,
): number | null {
  checkProbability(p);
  const { errors } = distribution;
  if (isExact(distribution)) return 0;
  return errors && tail >= errors.leastTail
    ? interpolate(errorKnots(errors.leastTail), errors[figure], p)
    : null;
}

function isExact({ sampleSize, weights }: CostDistribution): boolean {
  return sampleSize === 1 || weights !== undefined;
}

/** The probability of a cost no greater than this: the inverse of `quantile`. */
export function cdf({ sampleSize, ranks, costs, weights }: CostDistribution, cost: number): number {
  if (cost < costs[0]) return 0;
  if (cost >= costs[costs.length - 1]) return 1;
  if (weights) return weights.reduce((sum, weight, i) => (costs[i] <= cost ? sum + weight : sum), 0);
  return interpolate(costs, ranks, cost) / (sampleSize - 1);
}

/** Costs this close, relatively, are equal: two solves of one day may differ in their last digits. */
const TIE = 1e-9;

export function tieWidth(cost: number): number {
  return TIE * Math.max(1, Math.abs(cost));
}

/** The probability of a cost below this one, with a tie counted half. */
export function rankOf(distribution: CostDistribution, cost: number): number {
  return (cdf(distribution, cost - tieWidth(cost)) + cdf(distribution, cost + tieWidth(cost))) / 2;
}

export interface HistogramBin {
  lower: number;
  upper: number;
  probability: number;
}

/** Bins of equal width from the least cost to the greatest. A cost that never varies has one bin. */
export function histogram(distribution: CostDistribution, bins: number): HistogramBin[] {
  if (!Number.isInteger(bins) || bins < 1 || bins > 10_000) {
    throw new UserError(`bins must be a whole number from 1 to 10,000, not ${bins}.`, { field: "bins" });
  }
  const [least, greatest] = [quantile(distribution, 0), quantile(distribution, 1)];
  if (least === greatest) return [{ lower: least, upper: greatest, probability: 1 }];
  const edge = (k: number): number => (k === bins ? greatest : least + ((greatest - least) * k) / bins);
  return Array.from({ length: bins }, (_, k) => ({
    lower: edge(k),
    upper: edge(k + 1),
    probability: cdf(distribution, edge(k + 1)) - (k === 0 ? 0 : cdf(distribution, edge(k))),
  }));
}

/**
 * The probability of a cost above this. A surrogate's interval is widened, each way, by how often it may put a
 * day on the wrong side of that cost, judged from the exact solves.
 */
export function exceedance(distribution: CostDistribution, cost: number): Interval {
  const { sampleSize, checks } = distribution;
  const value = 1 - cdf(distribution, cost);
  if (isExact(distribution)) return { value, lower: value, upper: value };
  const { lower, upper } = wilsonInterval(value, sampleSize);
  if (checks === null) return { value, lower, upper };
  const mayCross = (below: number[], above: number[]): number => {
    const crossed = below.filter((low, i) => low <= cost && above[i] > cost).length;
    return wilsonInterval(crossed / below.length, below.length).upper;
  };
  return {
    value,
    lower: Math.max(0, value - Math.hypot(value - lower, mayCross(checks.exact, checks.predicted))),
    upper: Math.min(1, value + Math.hypot(upper - value, mayCross(checks.predicted, checks.exact))),
  };
}

function checkProbability(p: number): void {
  if (!(p >= 0 && p <= 1)) throw new UserError(`p must lie between 0 and 1, not ${p}.`, { field: "p" });
}
