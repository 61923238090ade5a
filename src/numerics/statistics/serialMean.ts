import { normalQuantile } from "../special/normalQuantile.ts";
import { studentQuantile } from "../special/stdlib.ts";
import { studentHalfWidth, wilsonInterval } from "./confidence.ts";
import { mean, standardDeviation } from "./sampleMoments.ts";

// Intervals for the mean of a series whose neighbours may be correlated.

/** With fewer, Student's factor would swamp all else. At n − 1 terms, the estimate is that of independent values. */
const LEAST_DEGREES = 4;

/**
 * The long-run variance Σ_k γ(k), of which var(mean) is 1/n, as the mean square of the series' lowest cosines. Each is
 * close to an independent normal with that variance, so the mean's t statistic has `degrees` degrees of freedom
 * (the equal-weighted cosine estimator of Lazarus, Lewis, Stock and Watson, 2018, with their 0.4·n^⅔ terms).
 */
function longRunVariance(values: number[]): { variance: number; degrees: number } {
  const n = values.length;
  const degrees = Math.min(n - 1, Math.max(LEAST_DEGREES, Math.floor(0.4 * n ** (2 / 3))));
  const centre = mean(values);
  const squares = Array.from({ length: degrees }, (_, j) => {
    const wave = (t: number): number => Math.cos((Math.PI * (j + 1) * (t + 0.5)) / n);
    return (2 / n) * values.reduce((sum, value, t) => sum + (value - centre) * wave(t), 0) ** 2;
  });
  return { variance: mean(squares), degrees };
}

/** A 95% half-width for the mean of two or more values, and never less than if they were independent. */
export function serialHalfWidth(values: number[]): number {
  const { variance, degrees } = longRunVariance(values);
  const serial = studentHalfWidth(Math.sqrt((variance * (degrees + 1)) / values.length), degrees + 1);
  return Math.max(serial, studentHalfWidth(standardDeviation(values), values.length));
}

/**
 * Wilson's 95% interval for the share of events that are true, at the count of independent ones that they are worth.
 * That count is itself estimated, which costs the factor (z/t)² of Korn and Graubard (1998).
 */
export function serialShareInterval(events: boolean[]): { lower: number; upper: number } {
  const share = events.filter(Boolean).length / events.length;
  const spread = share * (1 - share);
  if (spread === 0) return wilsonInterval(share, events.length);
  const { variance, degrees } = longRunVariance(events.map(Number));
  const caution = (studentQuantile(0.975, degrees) / normalQuantile(0.975)) ** 2;
  return wilsonInterval(share, events.length / Math.max(1, (caution * variance) / spread));
}
