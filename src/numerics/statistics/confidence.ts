import { normalQuantile } from "../special/normalQuantile.ts";
import { studentQuantile } from "../special/stdlib.ts";
import { standardDeviation } from "./sampleMoments.ts";

/** Student's 95% half-width for the mean of `count` ≥ 2 independent values with this standard deviation. */
export function studentHalfWidth(deviation: number, count: number): number {
  return (studentQuantile(0.975, count - 1) * deviation) / Math.sqrt(count);
}

export function halfWidthOfMean(values: ArrayLike<number>): number {
  return studentHalfWidth(standardDeviation(values), values.length);
}

/** Wilson's 95% interval for a probability. Unlike Wald's, it has a width when the event was never seen. */
export function wilsonInterval(share: number, count: number): { lower: number; upper: number } {
  const prior = normalQuantile(0.975) ** 2 / count;
  const centre = (share + prior / 2) / (1 + prior);
  const halfWidth = Math.sqrt(prior * (share * (1 - share) + prior / 4)) / (1 + prior);
  return { lower: share === 0 ? 0 : centre - halfWidth, upper: share === 1 ? 1 : centre + halfWidth };
}
