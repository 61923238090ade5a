import type { WorkingSet } from "./workingSet.ts";

/** Finds the bound or ramp to mend next. It looks only at the set's suspects, and clears those that break nothing. */
export class BrokenLimits {
  /** The basic variable, or the later variable of the ramp. */
  variable = -1;
  isRamp = false;
  private readonly set: WorkingSet;

  constructor(set: WorkingSet) {
    this.set = set;
  }

  /** Makes suspects of all that break a bound, or a ramp before `endHour`. Returns whether there are any. */
  survey(endHour: number, onlyLoaded: boolean): boolean {
    const { set } = this;
    const { count, ramped, toleranceMw } = set.offers;
    const { basics, isLoaded } = set;
    set.clearSuspects();
    for (let b = 0; b < basics.length; b++)
      if (this.boundExcessMw(basics[b]) > toleranceMw) set.suspect(basics[b]);
    for (let hour = 1; hour < endHour; hour++) {
      if (onlyLoaded && !isLoaded[hour] && !isLoaded[hour - 1]) continue;
      const offers = ramped[hour];
      for (let i = 0, base = hour * count; i < offers.length; i++)
        if (this.rampExcessMw(base + offers[i]) > toleranceMw) set.suspect(base + offers[i]);
    }
    return set.suspectCount > 0;
  }

  /** Finds the one that is broken by the most MW, and returns whether there is any. */
  findWorst(endHour: number): boolean {
    const { set } = this;
    const { suspects, isSuspect } = set;
    const { count, toleranceMw } = set.offers;
    const end = endHour * count;
    let worstMw = 0;
    let kept = 0;
    for (let i = 0; i < set.suspectCount; i++) {
      const v = suspects[i];
      const boundMw = set.basicPlace[v] < 0 ? 0 : this.boundExcessMw(v);
      const intoMw = v >= count && v < end ? this.rampExcessMw(v) : 0;
      const outOfMw = v + count < end ? this.rampExcessMw(v + count) : 0;
      const excessMw = Math.max(boundMw, intoMw, outOfMw);
      if (!(excessMw > toleranceMw)) {
        isSuspect[v] = 0;
        continue;
      }
      suspects[kept++] = v;
      if (excessMw <= worstMw) continue;
      worstMw = excessMw;
      this.isRamp = excessMw > boundMw;
      this.variable = excessMw > Math.max(boundMw, intoMw) ? v + count : v;
    }
    set.suspectCount = kept;
    return worstMw > 0;
  }

  private boundExcessMw(v: number): number {
    const { mw, position, offers } = this.set;
    return Math.max(offers.pointMw[position[v]] - mw[v], mw[v] - offers.pointMw[position[v] + 1]);
  }

  private rampExcessMw(v: number): number {
    const { mw, rampSide, offers } = this.set;
    if (rampSide[v] !== 0) return 0;
    const riseMw = mw[v] - mw[v - offers.count];
    return riseMw > 0 ? riseMw - offers.rampUpMw[v] : -riseMw - offers.rampDownMw[v];
  }
}
