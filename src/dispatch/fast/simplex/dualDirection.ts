import type { Row } from "../market/row.ts";
import { DROP, MAX_SIZE } from "./denseInverse.ts";
import { SparseVector } from "./sparseVector.ts";
import type { WorkingSet } from "./workingSet.ts";

/**
 * Solves with the transposed basis. Given a vector g by variable, it finds the multipliers ρ of the held rows for which
 * rate = g + Aᵀρ is zero on every basic variable. With g a broken limit, the rates are how prices move as that limit's
 * dual grows; with g the negated costs, ρ are the duals.
 */
export class DualDirection {
  /** By variable. It is zero outside `touched`. */
  readonly rate: Float64Array;
  readonly touched: Int32Array;
  touchedCount = 0;
  /** ρ, by network row and by the later variable of each ramp. */
  readonly byRow = new SparseVector(MAX_SIZE + 1);
  readonly byRamp: SparseVector;
  private readonly set: WorkingSet;
  /** By variable: 0 untouched, 1 touched, 2 touched and in a chain that has been walked. */
  private readonly mark: Uint8Array;
  private readonly isHourTouched: Uint8Array;
  private readonly chainRate = new Float64Array(MAX_SIZE);
  private readonly byChain = new SparseVector(MAX_SIZE);

  constructor(set: WorkingSet) {
    const variables = set.mw.length;
    this.set = set;
    this.rate = new Float64Array(variables);
    this.touched = new Int32Array(variables);
    this.mark = new Uint8Array(variables);
    this.byRamp = new SparseVector(variables);
    this.isHourTouched = new Uint8Array(set.offers.hours);
  }

  clear(): void {
    const { touched, rate, mark } = this;
    for (let t = 0; t < this.touchedCount; t++) rate[touched[t]] = mark[touched[t]] = 0;
    this.isHourTouched.fill(0);
    this.touchedCount = 0;
  }

  add(v: number, weight: number): void {
    if (this.mark[v] === 0) this.touched[this.touchedCount++] = v;
    this.mark[v] ||= 1;
    this.rate[v] += weight;
  }

  addRow({ hour, factors: { values } }: Row, weight: number): void {
    const { rate } = this;
    const base = hour * this.set.offers.count;
    const width = this.set.width[hour];
    for (let j = 0; j < width; j++) rate[base + j] += weight * values[j];
    if (this.isHourTouched[hour]) return;
    this.isHourTouched[hour] = 1;
    const { touched, mark } = this;
    let count = this.touchedCount;
    for (let v = base; v < base + width; v++) {
      if (mark[v] !== 0) continue;
      mark[v] = 1;
      touched[count++] = v;
    }
    this.touchedCount = count;
  }

  /** What rounding leaves uncancelled stays in `rate`, so a second call refines the first. */
  cancelBasics(): void {
    const { set, rate, touched, mark, chainRate, byChain, byRow } = this;
    const { chain, rampSide, inverse, rows } = set;
    const { count } = set.offers;
    for (let t = 0; t < this.touchedCount; t++) {
      const v = touched[t];
      mark[v] = 1;
      if (chain[v] >= 0) chainRate[chain[v]] -= rate[v];
    }
    byChain.drain(chainRate, inverse.chains, 0);
    inverse.premultiply(byChain, byRow);
    for (let e = 0; e < byRow.length; e++) this.addRow(rows[byRow.indices[e]], byRow.values[e]);

    this.byRamp.length = 0;
    if (set.basics.length === rows.length) return;
    for (let t = 0; t < this.touchedCount; t++) {
      const v = touched[t];
      if ((rampSide[v] !== 0 || rampSide[v + count] !== 0) && mark[v] === 1 && rate[v] !== 0)
        this.cancelChain(set.startOf(v));
    }
  }

  /** The ramps' multipliers carry all of a chain's rate to its anchor, or to its end if it is free. */
  private cancelChain(start: number): void {
    const { rate, mark, byRamp } = this;
    const { rampSide, basicPlace } = this.set;
    const { count } = this.set.offers;
    let total = 0;
    let anchor = -1;
    let end = start;
    for (; ; end += count) {
      total += rate[end];
      if (basicPlace[end] < 0) anchor = end;
      if (rampSide[end + count] === 0) break;
    }
    if (anchor < 0) anchor = end;
    for (let v = start, carried = 0; v <= end; v += count) {
      if (mark[v] === 0) this.touched[this.touchedCount++] = v;
      mark[v] = 2;
      const kept = v === anchor ? total : 0;
      carried += rate[v] - kept;
      rate[v] = kept;
      if (v < end && Math.abs(carried) > DROP) byRamp.push(v + count, carried);
    }
  }
}
