import type { Row } from "./row.ts";
import type { TrueDuals } from "./trueDuals.ts";
import type { WorkingSet } from "./workingSet.ts";

/**
 * An optimal basis of one hour without ramps. Wind moves only bounds, so its prices hold at any wind and its dispatch is
 * affine in the wind. Wherever that dispatch keeps every limit, which is the basis's critical region, it is optimal.
 */
export class HourBasis {
  readonly hour: number;
  readonly rows: Row[];
  readonly trueDuals: number[] = [];
  /** By farm. */
  readonly trueWindPrices: number[] = [];
  /** The dual objective, tie-breaks included: its value with no wind, then its slope for each farm. */
  readonly plane: number[] = [0];
  private readonly position: number[] = [];
  private readonly price: number[] = [];
  private readonly duals: number[] = [];
  private readonly basics: number[] = [];
  private readonly inverse: number[] = [];
  /** For each basic: its MW with no wind, then its slope for each farm. */
  private readonly affine: number[] = [];

  /** Copies a working set that has just this hour loaded, and is optimal at `windMw`. */
  constructor(set: WorkingSet, duals: TrueDuals, hour: number, windMw: Float64Array) {
    const { count, unitCount, last, pointMw, pointCost, slope, tieBreak } = set.offers;
    const { size, stride, values } = set.inverse;
    const base = hour * count;
    const terms = windMw.length + 1;
    this.hour = hour;
    this.rows = set.rows.slice();
    for (let v = base; v < base + set.width[hour]; v++) {
      const k = set.position[v];
      this.position.push(k);
      this.price.push(set.price[v]);
      this.plane[0] += pointCost[k] + tieBreak[v] * set.mw[v];
      if (set.column[v] >= 0) this.plane[0] += slope[k] * (set.mw[v] - pointMw[k]);
    }
    for (let c = 0; c < size; c++) {
      this.duals.push(set.dual[c]);
      this.trueDuals.push(duals.dual[c]);
      this.basics.push(set.basics[c]);
      for (let i = 0; i < size; i++) this.inverse.push(values[c * stride + i]);
      for (let t = 0; t < terms; t++) this.affine.push(t === 0 ? set.mw[set.basics[c]] : 0);
    }
    for (let f = 0; f < windMw.length; f++) {
      const v = base + unitCount + f;
      const isFull = set.position[v] === last[v];
      this.trueWindPrices.push(isFull ? duals.price[v] : 0);
      this.plane.push(isFull ? -set.price[v] : 0);
      if (!isFull) continue;
      this.plane[0] += set.price[v] * windMw[f];
      const farm = set.coefficients(v);
      for (let c = 0; c < size; c++) {
        let response = 0;
        for (let e = 0; e < farm.length; e++)
          response -= values[c * stride + farm.indices[e]] * farm.values[e];
        this.affine[c * terms + f + 1] = response;
        this.affine[c * terms] -= response * windMw[f];
      }
    }
  }

  get bytes(): number {
    // Arrays that grow by pushing hold up to half as much again as they use.
    return (
      2000 +
      12 * (2 * this.position.length + this.inverse.length + this.affine.length + 12 * this.rows.length)
    );
  }

  /** Writes this basis's dispatch into the set, and returns whether every basic variable is within its segment. */
  dispatch(set: WorkingSet, windMw: Float64Array): boolean {
    const { position, basics, affine } = this;
    const { mw } = set;
    const { count, pointMw, toleranceMw } = set.offers;
    const base = this.hour * count;
    set.width[this.hour] = position.length;
    for (let j = 0; j < position.length; j++) {
      set.position[base + j] = position[j];
      mw[base + j] = pointMw[position[j]];
    }
    let isWithin = true;
    for (let c = 0, e = 0; c < basics.length; c++) {
      let value = affine[e++];
      for (let f = 0; f < windMw.length; f++) value += affine[e++] * windMw[f];
      const k = position[basics[c] - base];
      mw[basics[c]] = value;
      if (value < pointMw[k] - toleranceMw || value > pointMw[k + 1] + toleranceMw) isWithin = false;
    }
    return isWithin;
  }

  /** Adds this basis to the set's, as a diagonal block. Its dispatch must be there already. */
  load(set: WorkingSet): void {
    const { hour, rows, price } = this;
    const start = set.inverse.size;
    set.inverse.grow(rows.length);
    const { values, stride } = set.inverse;
    for (let c = 0, e = 0; c < rows.length; c++) {
      set.append(rows[c], this.duals[c], this.basics[c]);
      for (let i = 0; i < rows.length; i++) values[(start + c) * stride + start + i] = this.inverse[e++];
    }
    for (let j = 0, base = hour * set.offers.count; j < price.length; j++) set.price[base + j] = price[j];
    set.markLoaded(hour);
  }
}
