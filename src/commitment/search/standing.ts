import type { Schedules } from "../rules/choice.ts";

export interface Incumbent {
  schedules: Schedules;
  /** Starts and stops, plus the mean dispatch cost. */
  cost: number;
}

/** Solvers' tolerances leave costs and bounds this far apart, as a share, where they should meet. */
const ROUNDING = 1e-9;
/** A search that has no commitment when its time is up may look for one for this much longer. */
const GRACE_SECONDS = 60;

type Report = (shown: Incumbent | null, lowerBound: number) => void;

/** Where a search stands: the best commitment, the best bound, and the time that is left. */
export class Standing {
  best: Incumbent | null = null;
  lowerBound: number;
  readonly gap: number;
  /** What the last pricing took. The last candidate will need as much after its MIP. */
  pricingSeconds = 0;
  private shown: Incumbent | null = null;
  private isInGrace = false;
  private endMs: number;
  private readonly report: Report;

  constructor(gap: number, seconds: number, lowerBound: number, report: Report) {
    this.gap = gap;
    this.endMs = performance.now() + 1000 * seconds;
    this.lowerBound = lowerBound;
    this.report = report;
  }

  get secondsLeft(): number {
    return (this.endMs - performance.now()) / 1000 - this.pricingSeconds;
  }

  /** What the gap allows, in money, on a cost of about `cost`. */
  allowance(cost: number): number {
    return Math.max(this.gap, ROUNDING) * Math.abs(cost) + 1e-6;
  }

  get isProven(): boolean {
    return this.best !== null && this.best.cost - this.lowerBound <= this.allowance(this.best.cost);
  }

  get isOver(): boolean {
    return this.isProven || this.secondsLeft <= 0 || (this.isInGrace && this.best !== null);
  }

  /** Gives more time, until there is any commitment at all. */
  grantGrace(): void {
    this.isInGrace = true;
    this.endMs = performance.now() + 1000 * (GRACE_SECONDS + this.pricingSeconds);
  }

  offer(candidate: Incumbent): void {
    if (!this.best || candidate.cost < this.best.cost) this.best = candidate;
    this.preview(candidate);
  }

  /** Reports a commitment that a MIP has found, before the MIP ends and it can be priced. */
  preview(candidate: Incumbent): void {
    if (this.shown && this.shown.cost <= candidate.cost) return;
    this.shown = candidate;
    this.report(this.shown, this.lowerBound);
  }

  raiseBound(bound: number): void {
    if (!(bound > this.lowerBound)) return;
    this.lowerBound = bound;
    this.report(this.shown, bound);
  }
}
