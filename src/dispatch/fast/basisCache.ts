import type { HourBasis } from "./hourBasis.ts";

const MAX_BASES = 256;

/** The bases of one hour that have been useful lately, within a budget of memory. */
export class BasisCache {
  private readonly bases: HourBasis[] = [];
  private readonly lastUse: number[] = [];
  /** The bases' planes, one after another. */
  private readonly planes: Float64Array;
  private readonly terms: number;
  private freeBytes: number;
  private clock = 0;

  constructor(farms: number, budgetBytes: number) {
    this.terms = farms + 1;
    this.planes = new Float64Array(MAX_BASES * this.terms);
    this.freeBytes = budgetBytes;
  }

  /**
   * Each plane is a lower bound on the hour's cost, and touches it in that basis's region. So the highest is the only
   * basis that can be optimal at this wind, and if it is not, it is the best start for the dual simplex method.
   */
  highest(windMw: Float64Array): HourBasis | undefined {
    const { planes, bases } = this;
    let best = 0;
    let bestValue = -Infinity;
    for (let i = 0, e = 0; i < bases.length; i++) {
      let value = planes[e++];
      for (let f = 0; f < windMw.length; f++) value += planes[e++] * windMw[f];
      if (value < bestValue) continue;
      best = i;
      bestValue = value;
    }
    if (bases.length > 0) this.lastUse[best] = ++this.clock;
    return bases[best];
  }

  add(basis: HourBasis): void {
    const { bases, lastUse, planes, terms } = this;
    this.freeBytes -= basis.bytes;
    while (bases.length === MAX_BASES || (this.freeBytes < 0 && bases.length > 0)) {
      let stalest = 0;
      for (let i = 1; i < bases.length; i++) if (lastUse[i] < lastUse[stalest]) stalest = i;
      const last = bases.length - 1;
      this.freeBytes += bases[stalest].bytes;
      bases[stalest] = bases[last];
      lastUse[stalest] = lastUse[last];
      planes.copyWithin(stalest * terms, last * terms, (last + 1) * terms);
      bases.pop();
      lastUse.pop();
    }
    planes.set(basis.plane, bases.length * terms);
    bases.push(basis);
    lastUse.push(++this.clock);
  }
}
