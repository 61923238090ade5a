import { MAX_ROWS } from "./basisInverse.ts";
import type { SparseVector } from "./sparseVector.ts";
import { SLACK, type WorkingSet } from "./workingSet.ts";

/** A smaller rate is taken for rounding, and never pivoted on. */
const MIN_RATE = 1e-9;

/**
 * The dual step of one iteration. The duals move along a ray, and prices with them. A variable whose price passes a slope
 * crosses that whole segment, which mends part of the violation; the one that mends the last of it becomes basic.
 * A row whose dual reaches zero first ends the step and is released. This is the long-step, or bound-flipping, rule.
 */
export class RatioTest {
  /** What ended the step: a variable and the segment that it enters, or else the slot of a row. */
  variable = -1;
  segment = -1;
  slot = -1;
  private step = 0;
  private readonly set: WorkingSet;
  /** By variable, d(price)/d(step). It is zero between iterations. */
  private readonly rate: Float64Array;
  private readonly touched: Int32Array;
  private touchedCount = 0;
  private readonly isWholeHourTouched: Uint8Array;
  private readonly candidates: Int32Array;
  /** By candidate, the step at which its price meets its next slope. */
  private readonly reach: Float64Array;
  private readonly point: Int32Array;
  private candidateCount = 0;
  /** Harris's allowance on prices, which favours the larger pivot among near ties. */
  private readonly allowance: number;

  constructor(set: WorkingSet) {
    const variables = set.mw.length;
    this.set = set;
    this.rate = new Float64Array(variables);
    this.touched = new Int32Array(variables + 2 * MAX_ROWS);
    this.isWholeHourTouched = new Uint8Array(set.offers.hours);
    this.candidates = new Int32Array(variables);
    this.reach = new Float64Array(variables);
    this.point = new Int32Array(variables);
    this.allowance = 1e-5 * set.offers.tieSize;
  }

  /**
   * Steps along sign·line, where `line` is the inverse's line of the leaving variable. That variable is no longer marked
   * basic, and its position is the point that it overshot by `violationMw`. If nothing ends the step, nothing changes.
   */
  run(line: SparseVector, sign: number, leaving: number, violationMw: number): boolean {
    this.spread(line, sign);
    this.collect();
    const found = this.choose(line, sign, violationMw);
    if (found) this.advance(line, sign, leaving);
    for (let t = 0; t < this.touchedCount; t++) this.rate[this.touched[t]] = 0;
    return found;
  }

  /** rate = sign·lineᵀ·A. A ramp row touches two variables, any other a whole hour. */
  private spread({ indices, values, length }: SparseVector, sign: number): void {
    const { rate, touched, isWholeHourTouched } = this;
    const { rows, width } = this.set;
    const { count } = this.set.offers;
    let touchedCount = 0;
    for (let e = 0; e < length; e++) {
      const { hour, factors } = rows[indices[e]];
      if (!factors) continue;
      const base = hour * count;
      const end = width[hour];
      const weight = sign * values[e];
      const coefficients = factors.values;
      for (let j = 0; j < end; j++) rate[base + j] += weight * coefficients[j];
      if (isWholeHourTouched[hour]) continue;
      isWholeHourTouched[hour] = 1;
      for (let j = 0; j < end; j++) touched[touchedCount++] = base + j;
    }
    for (let e = 0; e < length; e++) {
      const { hour, index, factors } = rows[indices[e]];
      if (factors) continue;
      const v = hour * count + index;
      if (!isWholeHourTouched[hour] && rate[v] === 0) touched[touchedCount++] = v;
      if (!isWholeHourTouched[hour - 1] && rate[v - count] === 0) touched[touchedCount++] = v - count;
      rate[v] += sign * values[e];
      rate[v - count] -= sign * values[e];
    }
    for (let e = 0; e < length; e++) isWholeHourTouched[rows[indices[e]].hour] = 0;
    this.touchedCount = touchedCount;
  }

  private collect(): void {
    const { rate, touched, candidates, reach, point, allowance } = this;
    const { column, position, price } = this.set;
    const { slope } = this.set.offers;
    let count = 0;
    for (let t = 0; t < this.touchedCount; t++) {
      const v = touched[t];
      const r = rate[v];
      if (Math.abs(r) < MIN_RATE || column[v] >= 0) continue;
      const k = position[v];
      const gap = r > 0 ? slope[k] - price[v] : price[v] - slope[k - 1];
      if (gap === Infinity) continue;
      candidates[count] = v;
      point[count] = k;
      reach[count++] = (Math.max(gap, 0) + allowance) / Math.abs(r);
    }
    this.candidateCount = count;
  }

  private choose(line: SparseVector, sign: number, violationMw: number): boolean {
    const { rate, candidates, reach, point, candidateCount, allowance } = this;
    const { rows, dual, price } = this.set;
    const { slope, pointMw, toleranceMw } = this.set.offers;
    let rowReach = Infinity;
    this.variable = this.slot = -1;
    for (let e = 0; e < line.length; e++) {
      const slot = line.indices[e];
      const fall = -rows[slot].side * sign * line.values[e];
      if (fall < MIN_RATE) continue;
      const gap = Math.max(rows[slot].side * dual[slot], 0);
      if (gap + allowance >= rowReach * fall) continue;
      rowReach = (gap + allowance) / fall;
      this.slot = slot;
      this.step = gap / fall;
    }

    for (let leftMw = violationMw; ; ) {
      let nearest = -1;
      let nearestReach = rowReach;
      for (let i = 0; i < candidateCount; i++) {
        if (reach[i] >= nearestReach) continue;
        nearest = i;
        nearestReach = reach[i];
      }
      if (nearest < 0) return this.slot >= 0;
      const v = candidates[nearest];
      const r = rate[v];
      const segment = r > 0 ? point[nearest] : point[nearest] - 1;
      leftMw -= Math.abs(r) * (pointMw[segment + 1] - pointMw[segment]);
      if (leftMw <= 0.5 * toleranceMw * Math.min(Math.abs(r), 1)) {
        this.variable = v;
        this.segment = segment;
        this.slot = -1;
        this.step = Math.max((slope[segment] - price[v]) / r, 0);
        return true;
      }
      const direction = r > 0 ? 1 : -1;
      point[nearest] += direction;
      reach[nearest] = (slope[segment + direction] - price[v]) / r + allowance / Math.abs(r);
    }
  }

  private advance(line: SparseVector, sign: number, leaving: number): void {
    const { set, step, rate, touched, candidates, point } = this;
    const { price, column, position } = set;
    for (let e = 0; e < line.length; e++) set.dual[line.indices[e]] += step * sign * line.values[e];
    for (let t = 0; t < this.touchedCount; t++) {
      const v = touched[t];
      if (column[v] < 0) price[v] += step * rate[v];
    }
    if (leaving !== SLACK) set.moveTo(leaving, position[leaving]);
    for (let i = 0; i < this.candidateCount; i++) {
      if (point[i] !== position[candidates[i]]) set.moveTo(candidates[i], point[i]);
    }
  }
}
