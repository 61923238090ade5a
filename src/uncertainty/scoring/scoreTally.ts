import { BAND_LEVELS, type Coverage, RANK_BINS, type SourceScores } from "./scores.ts";

/** The chances that a distribution gave to less than the actual, and to no more than it. */
export type Chances = [below: number, upTo: number];

class CoverageTally {
  private count = 0;
  private readonly held = BAND_LEVELS.map(() => 0);

  /** A band includes its ends, so a value with a mass, such as 0 MW, is held if any of that mass is. */
  add([below, upTo]: Chances): void {
    if (below === 0 && upTo === 1) return;
    this.count++;
    for (const [i, level] of BAND_LEVELS.entries())
      if (upTo >= (1 - level) / 2 && below <= (1 + level) / 2) this.held[i]++;
  }

  coverage(): Coverage {
    return { count: this.count, held: this.count > 0 ? this.held.map((held) => held / this.count) : [] };
  }
}

export class ScoreTally {
  readonly hour = new CoverageTally();
  readonly dayTotal = new CoverageTally();
  readonly ramp = new CoverageTally();
  private readonly ranks = new Array<number>(RANK_BINS).fill(0);
  private readonly crps = { hours: 0, model: 0, pastErrors: 0 };

  /** A mass is shared among the bins that it spans. */
  addHour(chances: Chances): void {
    const [below, upTo] = chances;
    if (below === 0 && upTo === 1) return;
    this.hour.add(chances);
    if (upTo <= below) this.ranks[Math.min(RANK_BINS - 1, Math.floor(below * RANK_BINS))]++;
    else {
      for (let bin = 0; bin < RANK_BINS; bin++) {
        const overlap = Math.min(upTo, (bin + 1) / RANK_BINS) - Math.max(below, bin / RANK_BINS);
        this.ranks[bin] += Math.max(0, overlap) / (upTo - below);
      }
    }
  }

  addCrps(model: number, pastErrors: number): void {
    this.crps.hours++;
    this.crps.model += model;
    this.crps.pastErrors += pastErrors;
  }

  scores(): SourceScores {
    const hour = this.hour.coverage();
    return {
      hour,
      dayTotal: this.dayTotal.coverage(),
      ramp: this.ramp.coverage(),
      rankHistogram: this.ranks.map((count) => count / Math.max(1, hour.count)),
      crps: this.crps.model / Math.max(1, this.crps.hours),
      pastErrorsCrps: this.crps.pastErrors / Math.max(1, this.crps.hours),
    };
  }
}

/** Where `actual` falls among equally likely values. */
export function chancesAmong(values: Float64Array, actual: number): Chances {
  let [below, upTo] = [0, 0];
  for (const value of values) {
    if (value < actual) below++;
    if (value <= actual) upTo++;
  }
  return [below / values.length, upTo / values.length];
}

/** E|X − actual| − E|X − X′|/2, for X and X′ drawn from equally likely values that rise. */
export function crpsOfSorted(sorted: Float64Array, actual: number): number {
  const count = sorted.length;
  let sum = 0;
  for (let i = 0; i < count; i++)
    sum += (sorted[i] - actual) * ((sorted[i] > actual ? 1 : 0) - (i + 0.5) / count);
  return (2 * sum) / count;
}
