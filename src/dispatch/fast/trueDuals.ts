import { MAX_ROWS, SimplexFailure } from "./basisInverse.ts";
import type { WorkingSet } from "./workingSet.ts";

/** A price may be on the wrong side of a slope by this many tie-breaks, which is what the tie-breaks can cause. */
const TIE_ALLOWANCE = 100;
const ROUNDING = 1e-10;

/** The duals of a final basis for the real costs, without tie-breaks, worked out afresh and checked for optimality. */
export class TrueDuals {
  /** By slot. */
  readonly dual = new Float64Array(MAX_ROWS);
  /** By variable, for the loaded hours: Σ dual·coefficient. */
  readonly price: Float64Array;
  rampsBind = false;
  private readonly set: WorkingSet;

  constructor(set: WorkingSet) {
    this.set = set;
    this.price = new Float64Array(set.mw.length);
  }

  /** Throws unless these duals prove the loaded hours optimal. The proof does not rely on the inverse being accurate. */
  certify(): void {
    const { set, dual, price } = this;
    const { rows, basics, position, column } = set;
    const { count, slope, tieSize } = set.offers;
    for (let slot = 0; slot < rows.length; slot++) dual[slot] = 0;
    for (let c = 0; c < rows.length; c++) set.inverse.addLine(c, slope[position[basics[c]]], dual, 0);
    let largest = 0;
    for (let slot = 0; slot < rows.length; slot++) largest = Math.max(largest, Math.abs(dual[slot]));
    const rounding = ROUNDING * largest + 0.01 * tieSize;
    const allowance = TIE_ALLOWANCE * tieSize + rounding;

    for (const hour of set.loadedHours) price.fill(0, hour * count, hour * count + set.width[hour]);
    this.rampsBind = false;
    for (let slot = 0; slot < rows.length; slot++) {
      const { hour, index, factors, side } = rows[slot];
      const base = hour * count;
      const weight = dual[slot];
      if (side * weight < -allowance) throw new SimplexFailure("A dual has the wrong sign");
      if (factors) {
        const { values } = factors;
        for (let j = 0, width = set.width[hour]; j < width; j++) price[base + j] += weight * values[j];
      } else {
        price[base + index] += weight;
        price[base + index - count] -= weight;
        this.rampsBind ||= Math.abs(weight) > rounding;
      }
    }

    for (const hour of set.loadedHours) {
      for (let v = hour * count, end = v + set.width[hour]; v < end; v++) {
        const k = position[v];
        const isOptimal =
          column[v] >= 0
            ? Math.abs(price[v] - slope[k]) <= rounding
            : price[v] >= slope[k - 1] - allowance && price[v] <= slope[k] + allowance;
        if (!isOptimal) throw new SimplexFailure("A price does not support the dispatch");
      }
    }
  }
}
