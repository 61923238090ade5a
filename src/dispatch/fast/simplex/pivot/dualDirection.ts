import type { Row } from "../../market/row.ts";
import { MAX_SIZE } from "../denseInverse.ts";
import { SparseVector } from "../sparseVector.ts";
import type { WorkingSet } from "../workingSet.ts";

/** A smaller rate is taken for rounding. Rounding grows with the multipliers, and so does this, up to a point. */
const MIN_RATE = 1e-9;
const MAX_SCALE = 1e4;

/**
 * Solves with the transposed basis. Given a vector g by variable, it finds the multipliers ρ of the held rows for which
 * rate = g + Aᵀρ adds up to zero over every free chain. With g a broken limit, the rates are how prices move as that
 * limit's dual grows; with g the negated costs, ρ are the duals.
 */
export class DualDirection {
  /** By variable. It is zero outside `hours` and g. */
  readonly rate: Float64Array;
  /** g. */
  readonly given: SparseVector;
  /** ρ, or after a refinement, the change in it. */
  readonly byRow = new SparseVector(MAX_SIZE + 1);
  /** The least rate that may be pivoted on. */
  minRate = MIN_RATE;
  /** The hours that ρ reaches. */
  readonly hours: number[] = [];
  readonly isReached: Uint8Array;
  /** Their widths when it did. */
  private readonly widths: Int32Array;
  private readonly set: WorkingSet;
  private readonly chainRate = new Float64Array(MAX_SIZE);
  private readonly byChain = new SparseVector(MAX_SIZE);

  constructor(set: WorkingSet) {
    this.set = set;
    this.rate = new Float64Array(set.mw.length);
    this.given = new SparseVector(set.mw.length);
    this.widths = new Int32Array(set.offers.hours);
    this.isReached = new Uint8Array(set.offers.hours);
  }

  clear(): void {
    const { rate, given, hours } = this;
    const { count } = this.set.offers;
    for (let e = 0; e < given.length; e++) rate[given.indices[e]] = 0;
    given.length = 0;
    while (hours.length > 0) {
      const hour = hours.pop() as number;
      rate.fill(0, hour * count, hour * count + this.widths[hour]);
      this.isReached[hour] = 0;
    }
  }

  /** Adds an entry of g. A variable has one at most. */
  add(v: number, weight: number): void {
    this.given.push(v, weight);
    this.rate[v] = weight;
  }

  /** If g has every basic variable, a second call refines the first. */
  cancelFreeChains(): void {
    const { rate, given, chainRate, byChain, byRow } = this;
    const { chain, inverse, rows } = this.set;
    for (let e = 0; e < given.length; e++) {
      const v = given.indices[e];
      if (chain[v] >= 0) chainRate[chain[v]] -= rate[v];
    }
    byChain.drain(chainRate, inverse.chains, 0);
    inverse.premultiply(byChain, byRow);
    let scale = 1;
    for (let e = 0; e < byRow.length; e++) {
      this.addRow(rows[byRow.indices[e]], byRow.values[e]);
      scale = Math.max(scale, Math.abs(byRow.values[e]));
    }
    this.minRate = MIN_RATE * Math.min(scale, MAX_SCALE);
  }

  /** Moves the duals and prices by `step`. Unless g is a row, its dual is no part of a price. */
  advance(step: number, isRow: boolean): void {
    const { rate, given, byRow, hours } = this;
    const { price, dual, width, offers } = this.set;
    for (let e = 0; e < byRow.length; e++) dual[byRow.indices[e]] += step * byRow.values[e];
    for (let e = 0; e < given.length; e++) {
      rate[given.indices[e]] -= given.values[e];
      if (isRow) price[given.indices[e]] += step * given.values[e];
    }
    for (let h = 0; h < hours.length; h++) {
      for (let v = hours[h] * offers.count, end = v + width[hours[h]]; v < end; v++)
        price[v] += step * rate[v];
    }
  }

  /**
   * Gathers the rates of the chain that begins at `start` on its anchor, or on its end if it is free, and gives the
   * multiplier of each ramp that carries them there.
   */
  private gather(start: number, byRamp: SparseVector): void {
    const { rate } = this;
    const { rampSide, basicPlace, offers } = this.set;
    const { count } = offers;
    let anchor = start;
    for (; basicPlace[anchor] >= 0 && rampSide[anchor + count] !== 0; anchor += count) {
      byRamp.push(anchor + count, rate[anchor]);
      rate[anchor + count] += rate[anchor];
      rate[anchor] = 0;
    }
    let end = anchor;
    while (rampSide[end + count] !== 0) end += count;
    for (let v = end; v > anchor; v -= count) {
      byRamp.push(v, -rate[v]);
      rate[v - count] += rate[v];
      rate[v] = 0;
    }
  }

  /** `gather` for every chain. */
  gatherAll(byRamp: SparseVector): void {
    const { rampSide, basics, loadedHours, offers } = this.set;
    const { count } = offers;
    byRamp.length = 0;
    // Each held ramp makes one more variable basic.
    if (basics.length === this.set.rows.length) return;
    for (const hour of loadedHours) this.reach(hour);
    for (const v of basics) {
      // A chain begins with a basic variable, or with its anchor and then one.
      const start = rampSide[v] !== 0 && this.set.basicPlace[v - count] < 0 ? v - count : v;
      if (rampSide[start] === 0 && rampSide[start + count] !== 0) this.gather(start, byRamp);
    }
  }

  private addRow({ hour, factors: { values } }: Row, weight: number): void {
    const { rate } = this;
    const base = hour * this.set.offers.count;
    for (let j = 0, width = this.set.width[hour]; j < width; j++) rate[base + j] += weight * values[j];
    this.reach(hour);
  }

  private reach(hour: number): void {
    if (this.isReached[hour] === 0) this.hours.push(hour);
    this.isReached[hour] = 1;
    this.widths[hour] = this.set.width[hour];
  }
}
