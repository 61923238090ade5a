import { MAX_ROWS, SimplexFailure } from "./basisInverse.ts";
import { RatioTest } from "./ratioTest.ts";
import type { Row } from "./row.ts";
import { SparseVector } from "./sparseVector.ts";
import { SLACK, type WorkingSet } from "./workingSet.ts";

/** Multipliers of rows along which the dual rises without end. */
export type Ray = { row: Row; weight: number }[];

/** Single iterations of the dual simplex method. Each returns null, or a ray and leaves the set as it was. */
export class Pivoter {
  /** Since the count was last reset. */
  pivots = 0;
  private readonly set: WorkingSet;
  private readonly ratioTest: RatioTest;
  private readonly line = new SparseVector(MAX_ROWS);
  private readonly solved = new SparseVector(MAX_ROWS);
  private readonly unit = new SparseVector(1);
  private readonly maxPivots: number;

  constructor(set: WorkingSet) {
    this.set = set;
    this.ratioTest = new RatioTest(set);
    this.maxPivots = 1000 + 20 * set.mw.length;
  }

  /** Brings basic c back to the end of its segment that it has overshot. */
  mendBasic(c: number): Ray | null {
    const { mw, position, column, basics, offers } = this.set;
    const v = basics[c];
    const segment = position[v];
    const direction = mw[v] < offers.pointMw[segment] ? 1 : -1;
    position[v] = direction > 0 ? segment : segment + 1;
    column[v] = -1;
    if (this.pivot(c, direction, Math.abs(mw[v] - offers.pointMw[position[v]]))) return null;
    position[v] = segment;
    column[v] = c;
    return this.ray(direction);
  }

  /** Holds a row at its target, which lies in `direction` from its activity. Its slack is basic, and leaves at once. */
  holdRow(row: Row, direction: number): Ray | null {
    const { set } = this;
    const { inverse, column, basics } = set;
    const { count } = set.offers;
    const slot = inverse.size;
    inverse.grow(1);
    const { values } = inverse;
    const start = slot * inverse.stride;
    const base = row.hour * count;
    if (row.factors) {
      for (let c = 0; c < slot; c++) {
        const j = basics[c] - base;
        if (j >= 0 && j < count) inverse.addLine(c, row.factors.values[j], values, start);
      }
    } else {
      const v = base + row.index;
      if (column[v] >= 0) inverse.addLine(column[v], 1, values, start);
      if (column[v - count] >= 0) inverse.addLine(column[v - count], -1, values, start);
    }
    values[start + slot] = -1;
    set.append(row, 0, SLACK);
    const shortfallMw = row.targetMw - set.activityMw(row);
    set.shortfallMw[slot] = shortfallMw;
    if (this.pivot(slot, direction, direction * shortfallMw)) return null;
    const ray = this.ray(direction);
    set.release(slot, slot);
    return ray;
  }

  private pivot(c: number, direction: number, violationMw: number): boolean {
    const { set, ratioTest, line, solved, unit } = this;
    const { inverse } = set;
    if (++this.pivots > this.maxPivots) throw new SimplexFailure("The dual simplex method stalled");
    inverse.line(c, line);
    if (!ratioTest.run(line, -direction, set.basics[c], violationMw)) return false;

    const { variable, segment, slot } = ratioTest;
    if (variable >= 0) {
      inverse.times(set.coefficients(variable), solved);
      inverse.replace(c, line, solved);
      set.setBasic(c, variable);
      set.position[variable] = segment;
      set.price[variable] = set.offers.slope[segment];
    } else {
      unit.length = 0;
      unit.push(slot, 1);
      inverse.times(unit, solved);
      inverse.replace(c, line, solved);
      set.markMoved(set.rows[slot].hour);
      set.release(slot, c);
    }
    set.settle();
    return true;
  }

  private ray(direction: number): Ray {
    const { indices, values, length } = this.line;
    return Array.from({ length }, (_, e) => ({
      row: this.set.rows[indices[e]],
      weight: -direction * values[e],
    }));
  }
}
