import { halfWidthOfMean } from "../../numerics/statistics/confidence.ts";
import { mean } from "../../numerics/statistics/sampleMoments.ts";

/**
 * Where each replicate is judged by a fit to the others, their errors are correlated. That adds between nothing and as
 * much again to the variance that they show, so half is allowed for.
 */
export const CROSS_FIT_INFLATION = Math.sqrt(1.5);

/** What lets two studies that drew the same ξ cancel the error that they have in common. */
export interface Pairing {
  /** Names the random draws: the kind of sample and its seed. */
  draws: string;
  /** Independent, unbiased estimates of the true expected cost, each less `expectedCost`. */
  deviations: number[];
  /** The part of the 95% error that the deviations do not show. */
  unpairedError: number;
}

export interface CostDifference {
  /** The other's expected cost less the baseline's. */
  difference: number;
  /** A 95% half-width. */
  error: number;
  paired: boolean;
}

interface Comparable {
  expectedCost: number;
  expectedCostError: number;
  pairing: Pairing;
}

/** Takes no solves. `sameMw` says that a ξ means the same MW in both studies. */
export function costDifference(baseline: Comparable, other: Comparable, sameMw: boolean): CostDifference {
  const difference = other.expectedCost - baseline.expectedCost;
  const [first, second] = [baseline.pairing, other.pairing];
  const shared =
    first.draws === second.draws ? Math.min(first.deviations.length, second.deviations.length) : 0;
  if (!sameMw || shared < 2) {
    // Errors from one seed are correlated, with a sign that is unknown here: only their sum is safe.
    const errors = [baseline.expectedCostError, other.expectedCostError];
    return { difference, error: shared < 2 ? Math.hypot(...errors) : errors[0] + errors[1], paired: false };
  }
  const deviations = first.deviations.slice(0, shared).map((value, k) => second.deviations[k] - value);
  const unpairedError = Math.hypot(first.unpairedError, second.unpairedError);
  return { difference, error: errorBar({ deviations, unpairedError }), paired: true };
}

/** The far end of the 95% interval that the deviations give for an estimate's error. */
export function errorBar({ deviations, unpairedError }: Omit<Pairing, "draws">): number {
  return Math.abs(mean(deviations)) + Math.hypot(halfWidthOfMean(deviations), unpairedError);
}

/** The mean of each of `replicates` interleaved sets: value i is in set i mod `replicates`. */
export function replicateMeans(values: ArrayLike<number>, replicates: number): number[] {
  return Array.from({ length: replicates }, (_, first) =>
    mean(
      Float64Array.from(
        { length: Math.ceil((values.length - first) / replicates) },
        (_, i) => values[first + i * replicates],
      ),
    ),
  );
}

export function centred(values: number[]): number[] {
  const centre = mean(values);
  return values.map((value) => value - centre);
}
