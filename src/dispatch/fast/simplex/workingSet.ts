import type { Offers } from "../market/offers.ts";
import type { Row } from "../market/row.ts";
import { DenseInverse, MAX_SIZE } from "./denseInverse.ts";
import { SparseVector } from "./sparseVector.ts";

/**
 * A dispatch of the whole day, and a simplex basis for the hours that are loaded: the rows held at a limit, and as many
 * basic variables, each inside a segment of its cost. Every other variable sits on a breakpoint.
 *
 * Held ramps tie a unit's consecutive hours into a chain, which moves as one. A chain is anchored, if one of its variables
 * sits on a breakpoint, or else free; a lone basic variable is a free chain too. There are as many free chains as held
 * rows, so only that much smaller matrix needs inverting.
 */
export class WorkingSet {
  readonly offers: Offers;
  readonly mw: Float64Array;
  /** The point that a variable sits on or, if it is basic, the start of its segment. */
  readonly position: Int32Array;
  /** Σ dual·coefficient over the rows − tie-break. With its ramps' duals, it lies between the slopes on either side. */
  readonly price: Float64Array;
  /** By hour, how many offers take part. Shedding and surplus stay out, at zero, until a price reaches their penalty. */
  readonly width: Int32Array;
  readonly isLoaded: Uint8Array;
  readonly loadedHours: number[] = [];
  /** By hour, whether its lazy rows have yet to be checked. */
  readonly rowsStale: Uint8Array;
  /** The variables that have moved since they were last seen to keep their bounds and ramps. */
  readonly suspects: Int32Array;
  suspectCount = 0;
  readonly isSuspect: Uint8Array;

  readonly basics: number[] = [];
  /** A variable's place in `basics`, or −1. */
  readonly basicPlace: Int32Array;
  /** By variable, its free chain in `inverse`, or −1; and by free chain, its first variable. */
  readonly chain: Int32Array;
  readonly chainStart = new Int32Array(MAX_SIZE);
  readonly inverse = new DenseInverse();

  /** The held rows, in the order of `inverse`, with their duals and target − activity. */
  readonly rows: Row[] = [];
  readonly dual = new Float64Array(MAX_SIZE);
  readonly shortfallMw = new Float64Array(MAX_SIZE);
  readonly rowsByHour: number[][];
  /** By variable, for its ramp from the hour before: the side that it is held at (as in `Row`) or 0. */
  readonly rampSide: Int8Array;
  private readonly byRow = new SparseVector(MAX_SIZE);
  private readonly byChain = new SparseVector(MAX_SIZE);

  constructor(offers: Offers) {
    const { hours, count } = offers;
    this.offers = offers;
    this.mw = new Float64Array(hours * count);
    this.position = new Int32Array(hours * count);
    this.price = new Float64Array(hours * count);
    this.basicPlace = new Int32Array(hours * count).fill(-1);
    this.chain = new Int32Array(hours * count).fill(-1);
    this.rampSide = new Int8Array((hours + 1) * count);
    this.width = new Int32Array(hours);
    this.isLoaded = new Uint8Array(hours);
    this.suspects = new Int32Array(hours * count);
    this.isSuspect = new Uint8Array(hours * count);
    this.rowsStale = new Uint8Array(hours);
    this.rowsByHour = Array.from({ length: hours }, () => []);
  }

  /** Drops the basis and keeps the dispatch. */
  unload(): void {
    if (this.loadedHours.length === 0) return;
    const { count } = this.offers;
    // Every held ramp has a basic variable at one end at least.
    for (let b = 0; b < this.basics.length; b++) {
      const v = this.basics[b];
      this.basicPlace[v] = this.chain[v] = -1;
      this.rampSide[v] = this.rampSide[v + count] = 0;
    }
    while (this.loadedHours.length > 0) {
      const hour = this.loadedHours.pop() as number;
      this.isLoaded[hour] = 0;
      this.rowsByHour[hour].length = 0;
    }
    this.rows.length = this.basics.length = this.inverse.rows = this.inverse.chains = 0;
  }

  markLoaded(hour: number): void {
    this.isLoaded[hour] = 1;
    this.loadedHours.push(hour);
  }

  /** The inverse must have grown for it already. */
  addRow(row: Row, dual: number, shortfallMw: number): void {
    const i = this.rows.push(row) - 1;
    this.dual[i] = dual;
    this.shortfallMw[i] = shortfallMw;
    this.rowsByHour[row.hour].push(i);
  }

  removeRow(i: number): void {
    const { rows, rowsByHour } = this;
    const last = rows.length - 1;
    const own = rowsByHour[rows[i].hour];
    own[own.indexOf(i)] = own[own.length - 1];
    own.pop();
    this.inverse.removeRow(i);
    if (i !== last) {
      const moved = rowsByHour[rows[last].hour];
      moved[moved.indexOf(last)] = i;
      rows[i] = rows[last];
      this.dual[i] = this.dual[last];
      this.shortfallMw[i] = this.shortfallMw[last];
    }
    rows.pop();
  }

  addBasic(v: number): void {
    this.basicPlace[v] = this.basics.push(v) - 1;
  }

  removeBasic(v: number): void {
    const last = this.basics.pop() as number;
    if (last !== v) this.basics[this.basicPlace[v]] = last;
    this.basicPlace[last] = this.basicPlace[v];
    this.basicPlace[v] = -1;
  }

  /** The first variable of v's chain. */
  startOf(v: number): number {
    let start = v;
    while (this.rampSide[start] !== 0) start -= this.offers.count;
    return start;
  }

  /** The variable after v in its chain, or −1. */
  next(v: number): number {
    const after = v + this.offers.count;
    return this.rampSide[after] !== 0 ? after : -1;
  }

  /** Gives the chain that begins at `start` a place in the inverse, or with −1 marks it as anchored. */
  label(start: number, g: number): void {
    if (g >= 0) this.chainStart[g] = start;
    for (let v = start; v >= 0; v = this.next(v)) this.chain[v] = g;
  }

  /** The rise into v from the hour before, when its ramp is held at `side`. */
  rampTargetMw(v: number, side: number): number {
    return side < 0 ? this.offers.rampUpMw[v] : -this.offers.rampDownMw[v];
  }

  /** The row's target less its activity. */
  lackMw(row: Row): number {
    const { mw } = this;
    const { hour } = row;
    const { values } = row.factors;
    const base = hour * this.offers.count;
    let sum = 0;
    for (let j = 0, width = this.width[hour]; j < width; j++) sum += values[j] * mw[base + j];
    return this.offers.scenario.targetMw(row) - sum;
  }

  /** Appends a variable's coefficients in the held rows. */
  pushCoefficients(v: number, byRow: SparseVector): void {
    const hour = (v / this.offers.count) | 0;
    const j = v - hour * this.offers.count;
    const own = this.rowsByHour[hour];
    for (let k = 0; k < own.length; k++) {
      const value = this.rows[own[k]].factors.values[j];
      if (value !== 0) byRow.push(own[k], value);
    }
  }

  /** Moves one variable, and notes what the held rows now lack. */
  move(v: number, toMw: number): void {
    const stepMw = toMw - this.mw[v];
    if (stepMw === 0) return;
    this.mw[v] = toMw;
    const hour = this.markMoved(v);
    const j = v - hour * this.offers.count;
    const own = this.rowsByHour[hour];
    for (let k = 0; k < own.length; k++)
      this.shortfallMw[own[k]] -= this.rows[own[k]].factors.values[j] * stepMw;
  }

  /** Moves v's chain to where its held ramps put it, counting from its anchor or, if it is free, from its end. */
  align(v: number): void {
    const { rampSide, mw, basicPlace } = this;
    const { count } = this.offers;
    let root = this.startOf(v);
    while (basicPlace[root] >= 0 && rampSide[root + count] !== 0) root += count;
    for (let u = root; rampSide[u] !== 0; u -= count)
      this.move(u - count, mw[u] - this.rampTargetMw(u, rampSide[u]));
    for (let u = root + count; rampSide[u] !== 0; u += count)
      this.move(u, mw[u - count] + this.rampTargetMw(u, rampSide[u]));
  }

  /** Makes the free chains take up what the held rows lack. */
  settle(): void {
    const { byRow, byChain } = this;
    byRow.drain(this.shortfallMw, this.rows.length, 0);
    this.inverse.times(byRow, byChain);
    for (let e = 0; e < byChain.length; e++) {
      for (let v = this.chainStart[byChain.indices[e]]; v >= 0; v = this.next(v)) {
        this.mw[v] += byChain.values[e];
        this.markMoved(v);
      }
    }
  }

  /** Lets an hour's offers up to `width` take part, each on the point that its price calls for. */
  widen(hour: number, width: number): void {
    const { count, first, slope, tieBreak, pointMw } = this.offers;
    const from = hour * count + this.width[hour];
    this.width[hour] = width;
    for (let v = from; v < hour * count + width; v++) {
      this.price[v] = this.networkPrice(v, this.dual) - tieBreak[v];
      this.position[v] = first[v];
      while (slope[this.position[v]] < this.price[v]) this.position[v]++;
      this.mw[v] = 0;
      this.move(v, pointMw[this.position[v]]);
    }
    this.rowsStale[hour] = 1;
    this.settle();
  }

  /** The next width up from the hour's own, at which shedding or surplus joins; or its own, if all take part. */
  nextWidth(hour: number): number {
    const { start, count } = this.offers;
    return this.width[hour] < start.surplus ? start.surplus : count;
  }

  /** The width that takes in every offer which these duals call on, by more than `margin`. */
  widthCalledFor(hour: number, duals: Float64Array, margin: number): number {
    const { count, start, first, slope, shedPenalty, surplusPenalty } = this.offers;
    const width = this.width[hour];
    if (width === count) return width;
    // Bounds on the prices clear most hours.
    let highest = 0;
    let lowest = 0;
    for (let k = 0; k < this.rowsByHour[hour].length; k++) {
      const i = this.rowsByHour[hour][k];
      const { min, max } = this.rows[i].factors;
      highest += duals[i] * (duals[i] > 0 ? max : min);
      lowest += duals[i] * (duals[i] > 0 ? min : max);
    }
    const base = hour * count;
    for (let v = base + start.surplus; v < base + count && lowest < -surplusPenalty; v++) {
      if (this.networkPrice(v, duals) < -surplusPenalty - margin) return count;
    }
    for (let v = base + width; v < base + start.surplus && highest > shedPenalty; v++) {
      if (this.networkPrice(v, duals) > slope[first[v]] + margin) return start.surplus;
    }
    return width;
  }

  /** Σ dual·coefficient over the held rows. */
  private networkPrice(v: number, duals: Float64Array): number {
    const hour = (v / this.offers.count) | 0;
    const j = v - hour * this.offers.count;
    let sum = 0;
    for (const i of this.rowsByHour[hour]) sum += duals[i] * this.rows[i].factors.values[j];
    return sum;
  }

  /** Returns the variable's hour. */
  markMoved(v: number): number {
    const hour = (v / this.offers.count) | 0;
    this.rowsStale[hour] = 1;
    this.suspect(v);
    return hour;
  }

  suspect(v: number): void {
    if (this.isSuspect[v] === 0) this.suspects[this.suspectCount++] = v;
    this.isSuspect[v] = 1;
  }

  clearSuspects(): void {
    while (this.suspectCount > 0) this.isSuspect[this.suspects[--this.suspectCount]] = 0;
  }
}
