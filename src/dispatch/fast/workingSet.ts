import { BasisInverse, MAX_ROWS } from "./basisInverse.ts";
import type { Offers } from "./offers.ts";
import type { Row } from "./row.ts";
import { SparseVector } from "./sparseVector.ts";

/** In `basics`: the slack of the row that is being added. */
export const SLACK = -1;

/**
 * A dispatch of the whole day, and a simplex basis for the hours that are loaded: the rows held at a limit, and as many
 * basic variables, each inside a segment of its cost. Every other variable sits on a breakpoint.
 */
export class WorkingSet {
  readonly offers: Offers;
  readonly mw: Float64Array;
  /** The point that a variable sits on or, if it is basic, the start of its segment. */
  readonly position: Int32Array;
  /** Σ dual·coefficient − tie-break. It lies between the slopes on either side of the variable. */
  readonly price: Float64Array;
  /** A variable's place in `basics`, or −1. */
  readonly column: Int32Array;
  /** By hour, how many offers take part. Shedding stays out, at zero, until a price reaches the penalty. */
  readonly width: Int32Array;
  readonly isLoaded: Uint8Array;
  readonly loadedHours: number[] = [];
  /** By hour, whether its ramps from the hour before, or its lines, have yet to be checked. */
  readonly rampsStale: Uint8Array;
  readonly linesStale: Uint8Array;

  readonly inverse = new BasisInverse();
  readonly basics = new Int32Array(MAX_ROWS);
  /** A row's place here is its slot. */
  readonly rows: Row[] = [];
  readonly dual = new Float64Array(MAX_ROWS);
  /** By hour, the slots of its balance and line rows. */
  readonly networkSlots: number[][];
  /** By variable, the slot of its ramp from the hour before, or −1. */
  readonly rampSlot: Int32Array;
  /** By slot, target − activity. `settle` makes the basics take it up. */
  readonly shortfallMw = new Float64Array(MAX_ROWS);
  private readonly byRow = new SparseVector(MAX_ROWS);
  private readonly byBasic = new SparseVector(MAX_ROWS);

  constructor(offers: Offers) {
    const { hours, count } = offers;
    this.offers = offers;
    this.mw = new Float64Array(hours * count);
    this.position = new Int32Array(hours * count);
    this.price = new Float64Array(hours * count);
    this.column = new Int32Array(hours * count).fill(-1);
    this.rampSlot = new Int32Array((hours + 1) * count).fill(-1);
    this.width = new Int32Array(hours);
    this.isLoaded = new Uint8Array(hours);
    this.rampsStale = new Uint8Array(hours + 1);
    this.linesStale = new Uint8Array(hours);
    this.networkSlots = Array.from({ length: hours }, () => []);
  }

  /** Drops the basis and keeps the dispatch. */
  unload(): void {
    for (let slot = 0; slot < this.rows.length; slot++) {
      const { hour, index, factors } = this.rows[slot];
      if (!factors) this.rampSlot[hour * this.offers.count + index] = -1;
      if (this.basics[slot] !== SLACK) this.column[this.basics[slot]] = -1;
    }
    for (const hour of this.loadedHours) {
      this.isLoaded[hour] = 0;
      this.networkSlots[hour].length = 0;
    }
    this.loadedHours.length = this.rows.length = this.inverse.size = 0;
  }

  markLoaded(hour: number): void {
    this.isLoaded[hour] = 1;
    this.loadedHours.push(hour);
  }

  markMoved(hour: number): void {
    this.rampsStale[hour] = this.rampsStale[hour + 1] = this.linesStale[hour] = 1;
  }

  /** Appends a row and a basic variable, for which the inverse must have grown already. */
  append(row: Row, dual: number, basic: number): void {
    const slot = this.rows.push(row) - 1;
    this.dual[slot] = dual;
    this.shortfallMw[slot] = 0;
    this.setBasic(slot, basic);
    if (row.factors) this.networkSlots[row.hour].push(slot);
    else this.rampSlot[row.hour * this.offers.count + row.index] = slot;
  }

  setBasic(c: number, v: number): void {
    this.basics[c] = v;
    if (v !== SLACK) this.column[v] = c;
  }

  /** Releases the row in `slot` together with place c of `basics`, which its variable has left. */
  release(slot: number, c: number): void {
    const last = this.rows.length - 1;
    this.inverse.remove(c, slot);
    if (c !== last) this.setBasic(c, this.basics[last]);
    this.renumber(slot, -1);
    if (slot !== last) {
      this.renumber(last, slot);
      this.rows[slot] = this.rows[last];
      this.dual[slot] = this.dual[last];
      this.shortfallMw[slot] = this.shortfallMw[last];
    }
    this.rows.pop();
  }

  activityMw({ hour, index, factors }: Row): number {
    const { mw } = this;
    const base = hour * this.offers.count;
    if (!factors) return mw[base + index] - mw[base + index - this.offers.count];
    const { values } = factors;
    let sum = 0;
    for (let j = 0, width = this.width[hour]; j < width; j++) sum += values[j] * mw[base + j];
    return sum;
  }

  /** A variable's coefficients in the held rows, by slot. The vector is valid until the next call. */
  coefficients(v: number): SparseVector {
    const { byRow, rampSlot } = this;
    const { count } = this.offers;
    const hour = (v / count) | 0;
    const slots = this.networkSlots[hour];
    byRow.length = 0;
    for (let k = 0; k < slots.length; k++) {
      const value = this.rows[slots[k]].factors?.values[v - hour * count];
      if (value) byRow.push(slots[k], value);
    }
    if (rampSlot[v] >= 0) byRow.push(rampSlot[v], 1);
    if (rampSlot[v + count] >= 0) byRow.push(rampSlot[v + count], -1);
    return byRow;
  }

  /** Puts a variable on a point, and notes what the rows now lack. */
  moveTo(v: number, point: number): void {
    const stepMw = this.offers.pointMw[point] - this.mw[v];
    this.position[v] = point;
    if (stepMw === 0) return;
    this.mw[v] = this.offers.pointMw[point];
    const { indices, values, length } = this.coefficients(v);
    for (let e = 0; e < length; e++) this.shortfallMw[indices[e]] -= values[e] * stepMw;
    this.markMoved((v / this.offers.count) | 0);
  }

  settle(): void {
    const { byRow, byBasic, shortfallMw } = this;
    byRow.length = 0;
    for (let slot = 0; slot < this.rows.length; slot++) {
      if (shortfallMw[slot] !== 0) byRow.push(slot, shortfallMw[slot]);
      shortfallMw[slot] = 0;
    }
    this.inverse.times(byRow, byBasic);
    for (let e = 0; e < byBasic.length; e++) {
      const v = this.basics[byBasic.indices[e]];
      this.mw[v] += byBasic.values[e];
      this.markMoved((v / this.offers.count) | 0);
    }
  }

  /** Lets an hour's offers up to `width` take part, each on the point that its price calls for. */
  widen(hour: number, width: number): void {
    const { count, first, slope, tieBreak } = this.offers;
    const from = hour * count + this.width[hour];
    this.width[hour] = width;
    for (let v = from; v < hour * count + width; v++) {
      this.price[v] = this.worth(v, this.dual) - tieBreak[v];
      let point = first[v];
      while (slope[point] < this.price[v]) point++;
      this.mw[v] = 0;
      this.moveTo(v, point);
    }
    this.markMoved(hour);
    this.settle();
  }

  /** Σ dual·coefficient for one variable. */
  worth(v: number, duals: Float64Array): number {
    const { indices, values, length } = this.coefficients(v);
    let sum = 0;
    for (let e = 0; e < length; e++) sum += duals[indices[e]] * values[e];
    return sum;
  }

  private renumber(slot: number, to: number): void {
    const { hour, index, factors } = this.rows[slot];
    if (!factors) {
      this.rampSlot[hour * this.offers.count + index] = to;
      return;
    }
    const slots = this.networkSlots[hour];
    slots[slots.indexOf(slot)] = to < 0 ? slots[slots.length - 1] : to;
    if (to < 0) slots.pop();
  }
}
