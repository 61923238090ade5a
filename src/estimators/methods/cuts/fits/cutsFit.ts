import { halfWidthOfMean } from "../../../../numerics/statistics/confidence.ts";
import { replicateMeans } from "../../../statistics/pairedDifference.ts";

/**
 * Independent scrambles, of the exact sample and of the integration alike. With 8, Student's t is 2.36, a fifth above
 * its limit, and each cross-fit sees 7/8 of the solves. More would shorten each scramble, and so weaken Sobol's points.
 */
export const SCRAMBLES = 8;
/**
 * Eight scrambles agree by luck too often to stop on, so the forecast of an error is never below this share of what
 * independent points would give. A residual is mostly noise, on which Sobol's points cannot be trusted to gain more.
 */
const SOBOL_GAIN = 0.75;
/** Another sample as large would hold one residual beyond this one's largest, on average. Two is the margin. */
const UNSEEN_EVENTS = 2;

export type CostAt = (xi: Float64Array) => number;

/** What the exact solves say of a fit's mean. */
export interface Correction {
  /** Each scramble's mean of exact − predicted. */
  meanResiduals: number[];
  /** An allowance for residuals too rare to have been sampled. */
  unseen: number;
  /** A forecast of the 95% error that the exact sample leaves, `unseen` included. */
  error: number;
}

/** Functions close to the cost that are cheap to integrate, and what turns their integrals into the expected cost. */
export interface CutsFit extends Correction {
  /** For each scramble, one that was fitted without it. */
  without: CostAt[];
  /** One that stands for them all. */
  typical: CostAt;
  /** The multiplications in one value, beyond those of the map from ξ to MW. */
  work: number;
  /** At each solve of the exact sample, by the function that was fitted without it. */
  predicted: number[];
  /** Turns their values into those of the closest fit there is, rank for rank, and keeps their mean. */
  reshape(value: number): number;
  /** As `predicted`, by that closest fit, and with the same mean. */
  closest: number[];
  /** The variance that the scrambles show is multiplied by the square of this. */
  inflation: number;
}

/**
 * Residuals are mostly tiny and now and then large, and a sample that missed the large ones looks too good. So the
 * error makes room for more of the largest seen, or for one of `eventSize`. Residual i is of scramble i mod 8.
 */
export function correctionFrom(residuals: number[], eventSize: number): Correction {
  const meanResiduals = replicateMeans(residuals, SCRAMBLES);
  const largest = residuals.reduce((most, residual) => Math.max(most, Math.abs(residual)), 0);
  const unseen = Math.max(UNSEEN_EVENTS * largest, eventSize) / residuals.length;
  const sampling = Math.max(halfWidthOfMean(meanResiduals), SOBOL_GAIN * halfWidthOfMean(residuals));
  return { meanResiduals, unseen, error: Math.hypot(sampling, unseen) };
}
