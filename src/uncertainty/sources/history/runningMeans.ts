import { HOURS_PER_DAY } from "../../hoursPerDay.ts";

/** In days. */
const HALF_LIVES = [2, 5, 12, 30, 90];
/** The half-lives are judged on about this many days. */
const JUDGING_DAYS = 90;

/**
 * A mean for each hour of the day that forgets old days. It runs at several half-lives and answers with the one that
 * has predicted best, so a steady source gets a long memory and one whose bias wanders a short one.
 */
export class RunningMeans {
  private readonly loss: (predicted: number, seen: number) => number;
  private readonly candidates: { decay: number; means: Float64Array; weights: Float64Array; loss: number }[];

  /** `start` is by hour, and counts as `startDays` days. */
  constructor(start: Float64Array, startDays: number, loss: RunningMeans["loss"]) {
    this.loss = loss;
    this.candidates = HALF_LIVES.map((halfLife) => ({
      decay: 0.5 ** (1 / halfLife),
      means: start.slice(),
      weights: new Float64Array(HOURS_PER_DAY).fill(Math.min(startDays, halfLife / Math.LN2)),
      loss: 0,
    }));
  }

  /** By hour. Among equals, the longest memory. */
  current(): Float64Array {
    return this.candidates.reduce((best, next) => (next.loss <= best.loss ? next : best)).means.slice();
  }

  /** One day's values, with NaN where there is none. */
  add(values: Float64Array): void {
    for (const candidate of this.candidates) {
      const { decay, means, weights } = candidate;
      candidate.loss *= 1 - 1 / JUDGING_DAYS;
      for (let hour = 0; hour < HOURS_PER_DAY; hour++) {
        if (Number.isNaN(values[hour])) continue;
        candidate.loss += this.loss(means[hour], values[hour]);
        weights[hour] = decay * weights[hour] + 1;
        means[hour] += (values[hour] - means[hour]) / weights[hour];
      }
    }
  }
}
