import { halfWidthOfMean } from "../../numerics/statistics/confidence.ts";
import { quantileOfSorted } from "../../numerics/statistics/quantile.ts";
import { mean } from "../../numerics/statistics/sampleMoments.ts";
import type { Validation } from "./figures.ts";

const KNOTS = 48;
/** A tail with fewer exact solves than this may hold anything, so it gets no error bar. */
const LEAST_IN_TAIL = 2.5;
/** A quantile is checked on the exact solves within a binomial deviation of its rank, and at least this many each way. */
const LEAST_NEIGHBOURS = 4;

export type Checks = Pick<Validation, "exact" | "predicted">;

/** Equally likely costs in independent replicates, which take turns to give `run` of them. */
export interface CostSample {
  costs: ArrayLike<number>;
  replicates: number;
  run: number;
}

/** 95% half-widths. */
export interface DistributionErrors {
  standardDeviation: number;
  /** The least probability of a tail whose quantile or mean has an error bar. */
  leastTail: number;
  /** At each of `errorKnots(leastTail)`. */
  quantile: number[];
  cvar: number[];
}

/** Probabilities from 0 to 1 − `leastTail`, most densely at the ends. */
export function errorKnots(leastTail: number): number[] {
  return Array.from(
    { length: KNOTS + 1 },
    (_, k) => (1 - leastTail) * Math.sin((Math.PI * k) / (2 * KNOTS)) ** 2,
  );
}

/**
 * Each figure is, to first order, a mean over the sample, so its error is Student's over the replicates. Where the
 * sample is a surrogate's, `checks` give the same figure for exact and for predicted costs at the same ξ, and the
 * error reaches to the far end of the interval of their difference.
 */
export function distributionErrors(
  sample: CostSample,
  checks: Checks | null,
  standardDeviation: number,
): DistributionErrors {
  const sorted = Float64Array.from(sample.costs).sort();
  const replicates = splitReplicates(sample);
  const leastTail = Math.min(0.5, LEAST_IN_TAIL / (checks?.exact.length ?? sorted.length));
  const ranked = checks && rank(checks);
  const errors = errorKnots(leastTail).map((p) => {
    const edge = quantileOfSorted(sorted, p);
    const tails = replicates.map((costs) => tailOf(costs, edge));
    // Replicates that agree on a count cannot place the edge closer than the next cost.
    const shift = Math.max(halfWidthOfMean(tails.map(({ share }) => share)), 1 / sorted.length);
    const [low, high] = [Math.max(0, p - shift), Math.min(1, p + shift)].map((end) =>
      quantileOfSorted(sorted, end),
    );
    // A tail's mean rests on its few dearest days, so there is room for one more like the dearest.
    const unseen = checks ? 0 : (sorted[sorted.length - 1] - edge) / sorted.length;
    const excessError = Math.hypot(halfWidthOfMean(tails.map(({ excess }) => excess)), p * unseen);
    return {
      quantile: farEnd(Math.max(edge - low, high - edge), ranked && quantileMisses(ranked, p)),
      cvar: farEnd(excessError, checks && excessMisses(checks, edge)) / (1 - p),
    };
  });
  const rounded = (value: number): number => Number(value.toPrecision(3));
  return {
    standardDeviation: rounded(deviationError(replicates, checks, standardDeviation)),
    leastTail,
    quantile: errors.map(({ quantile }) => rounded(quantile)),
    cvar: errors.map(({ cvar }) => rounded(cvar)),
  };
}

/** An estimate of the surrogate's bias in some figure, and that estimate's own half-width. */
interface Miss {
  bias: number;
  error: number;
}

function farEnd(samplingError: number, miss: Miss | null): number {
  return Math.abs(miss?.bias ?? 0) + Math.hypot(samplingError, miss?.error ?? 0);
}

function missOf(differences: number[]): Miss {
  return { bias: mean(differences), error: halfWidthOfMean(differences) };
}

/** Each in descending order. */
function splitReplicates({ costs, replicates, run }: CostSample): Float64Array[] {
  const parts = Array.from({ length: replicates }, (): number[] => []);
  for (let i = 0; i < costs.length; i++) parts[Math.floor(i / run) % replicates].push(costs[i]);
  return parts.map((part) => Float64Array.from(part).sort().reverse());
}

/** The share of costs above `edge`, and their mean excess over it among all the costs. */
function tailOf(descending: Float64Array, edge: number): { share: number; excess: number } {
  let [count, excess] = [0, 0];
  while (count < descending.length && descending[count] > edge) excess += descending[count++] - edge;
  return { share: count / descending.length, excess: excess / descending.length };
}

/** By rank: how much the exact costs' order statistic exceeds the predictions', and the residual of that prediction. */
function rank({ exact, predicted }: Checks): { shifts: number[]; residuals: number[] } {
  const order = [...predicted.keys()].sort((a, b) => predicted[a] - predicted[b]);
  const sortedExact = Float64Array.from(exact).sort();
  return {
    shifts: order.map((i, place) => sortedExact[place] - predicted[i]),
    residuals: order.map((i) => exact[i] - predicted[i]),
  };
}

/** Sorting smooths the residuals into the shifts, so the shifts give the bias and the residuals its error. */
function quantileMisses({ shifts, residuals }: ReturnType<typeof rank>, p: number): Miss {
  const { length } = shifts;
  const reach = Math.max(LEAST_NEIGHBOURS, Math.sqrt(length * p * (1 - p)));
  const [from, to] = [Math.max(0, Math.round(p * length - reach)), Math.round(p * length + reach)];
  return { bias: mean(shifts.slice(from, to)), error: halfWidthOfMean(residuals.slice(from, to)) };
}

function excessMisses({ exact, predicted }: Checks, edge: number): Miss {
  return missOf(exact.map((cost, i) => Math.max(cost, edge) - Math.max(predicted[i], edge)));
}

/** The variance's error, turned into the deviation's by its lower end, which is the farther. */
function deviationError(replicates: Float64Array[], checks: Checks | null, deviation: number): number {
  const centre = mean(replicates.map(mean));
  const variances = replicates.map((costs) => mean(costs.map((cost) => (cost - centre) ** 2)));
  const miss =
    checks &&
    missOf(checks.exact.map((cost, i) => (cost - centre) ** 2 - (checks.predicted[i] - centre) ** 2));
  // A method may already have taken the bias out of its figure.
  const left = miss && { ...miss, bias: mean(variances) + miss.bias - deviation ** 2 };
  const error = farEnd(halfWidthOfMean(variances), left);
  const [least, most] = [Math.max(0, deviation ** 2 - error), deviation ** 2 + error].map(Math.sqrt);
  return Math.max(deviation - least, most - deviation);
}
