import { MAX_SIZE } from "../denseInverse.ts";
import { SimplexFailure } from "../simplexFailure.ts";
import { SparseVector } from "../sparseVector.ts";
import type { WorkingSet } from "../workingSet.ts";
import type { DualDirection } from "./dualDirection.ts";

/** A price may be on the wrong side of a slope by this many tie-breaks, which is what the tie-breaks can cause. */
const TIE_ALLOWANCE = 100;
const ROUNDING = 1e-10;
const MAX_REFINEMENTS = 2;

/** The duals of a final basis for the real costs, without tie-breaks, worked out afresh and checked for optimality. */
export class TrueDuals {
  /** By held row. */
  readonly dual = new Float64Array(MAX_SIZE);
  /** By hour, then source, for the loaded hours: what one more MW of it would cost. */
  readonly gradient: Float64Array;
  /** By hour, whether a ramp into it has a nonzero dual. */
  readonly rampsBind: Uint8Array;
  private readonly rampDuals: SparseVector;
  private readonly set: WorkingSet;
  private readonly direction: DualDirection;

  constructor(set: WorkingSet, direction: DualDirection) {
    this.set = set;
    this.direction = direction;
    this.gradient = new Float64Array(set.offers.scenario.mw.length);
    this.rampDuals = new SparseVector(set.mw.length);
    this.rampsBind = new Uint8Array(set.offers.hours);
  }

  /** Throws unless these duals prove the loaded hours optimal. The proof does not rely on the inverse being accurate. */
  certify(): void {
    const { set, dual, rampDuals } = this;
    const { rows, position, basicPlace, rampSide } = set;
    const { count, slope, tieSize } = set.offers;
    if (set.loadedHours.length === 0) return;
    const rounding = this.solve();
    const allowance = TIE_ALLOWANCE * tieSize + rounding;
    const { rate: price } = this.direction;

    let isOptimal = rows.every(({ side }, i) => side * dual[i] >= -allowance);
    for (let h = 0; h < set.loadedHours.length; h++) {
      const hour = set.loadedHours[h];
      const base = hour * count;
      if (set.widthCalledFor(hour, dual, allowance) > set.width[hour]) isOptimal = false;
      this.rampsBind[hour] = 0;
      for (let v = base, end = base + set.width[hour]; v < end; v++) {
        if (basicPlace[v] >= 0) continue;
        const k = position[v];
        if (!(price[v] >= slope[k - 1] - allowance && price[v] <= slope[k] + allowance)) isOptimal = false;
      }
      this.writeGradient(hour, rounding);
    }
    for (let e = 0; e < rampDuals.length; e++) {
      const v = rampDuals.indices[e];
      if (!(rampSide[v] * rampDuals.values[e] >= -allowance)) isOptimal = false;
      if (Math.abs(rampDuals.values[e]) > rounding) this.rampsBind[(v / count) | 0] = 1;
    }
    if (!isOptimal) throw new SimplexFailure("The prices do not support the dispatch");
  }

  /** A source moves the targets of rows, and the bound that each of its followers' reduced costs presses on. */
  private writeGradient(hour: number, rounding: number): void {
    const { set, gradient, dual } = this;
    const { count, first, last, slope } = set.offers;
    const { sources, loads, followers, share } = set.offers.scenario;
    for (let s = 0; s < sources; s++) {
      let sum = 0;
      for (let f = 0; f < followers[s].length && followers[s][f] < set.width[hour]; f++) {
        const v = hour * count + followers[s][f];
        if (set.basicPlace[v] >= 0 || first[v] === last[v]) continue;
        const reducedCost = slope[first[v]] - this.direction.rate[v];
        if (Math.abs(reducedCost) > rounding)
          sum += reducedCost * share[reducedCost < 0 ? last[v] : first[v]];
      }
      gradient[hour * sources + s] = sum;
    }
    if (loads.length === 0) return;
    for (const i of set.rowsByHour[hour]) {
      const { perLoadMw } = set.rows[i];
      for (let l = 0; l < perLoadMw.length; l++)
        gradient[hour * sources + loads[l]] += dual[i] * perLoadMw[l];
    }
  }

  /** Finds the duals that price every basic variable at its slope, and returns their accuracy. */
  private solve(): number {
    const { set, direction, dual } = this;
    const { basics, position, rows, chainStart } = set;
    const { slope, tieSize } = set.offers;
    const { rate, byRow } = direction;
    direction.clear();
    dual.fill(0, 0, rows.length);
    for (let b = 0; b < basics.length; b++) direction.add(basics[b], -slope[position[basics[b]]]);
    for (let refinements = 0; refinements <= MAX_REFINEMENTS; refinements++) {
      direction.cancelFreeChains();
      for (let e = 0; e < byRow.length; e++) dual[byRow.indices[e]] += byRow.values[e];
      let largest = 0;
      let residual = 0;
      for (let i = 0; i < rows.length; i++) {
        let sum = 0;
        for (let v = chainStart[i]; v >= 0; v = set.next(v)) sum += rate[v];
        residual = Math.max(residual, Math.abs(sum));
        largest = Math.max(largest, Math.abs(dual[i]));
      }
      const rounding = ROUNDING * largest + 0.01 * tieSize;
      if (!(residual <= 0.1 * rounding)) continue;
      direction.gatherAll(this.rampDuals);
      if (basics.every((v) => Math.abs(rate[v]) <= rounding)) return rounding;
      break;
    }
    throw new SimplexFailure("The inverse is inaccurate");
  }
}
