import type { Ray, Row } from "../market/row.ts";
import { BasisExchange } from "./basisExchange.ts";
import type { DualDirection } from "./dualDirection.ts";
import { RatioTest } from "./ratioTest.ts";
import { SimplexFailure } from "./simplexFailure.ts";
import { SparseVector } from "./sparseVector.ts";
import type { WorkingSet } from "./workingSet.ts";

/**
 * Single iterations of the dual simplex method, each of which brings one broken limit back and holds it.
 * Each returns null; or, if nothing can mend the limit, a ray, and leaves the set as it was.
 */
export class Pivoter {
  /** Since the count was last reset. */
  pivots = 0;
  private readonly set: WorkingSet;
  private readonly direction: DualDirection;
  private readonly ratioTest: RatioTest;
  private readonly exchange: BasisExchange;
  /** The limit's coefficients by variable, signed so that their sum has to rise. */
  private readonly limit: SparseVector;

  constructor(set: WorkingSet, direction: DualDirection) {
    this.set = set;
    this.direction = direction;
    this.ratioTest = new RatioTest(set, direction);
    this.exchange = new BasisExchange(set);
    this.limit = new SparseVector(set.offers.count + 2);
  }

  /** A basic variable goes to the end of its segment that it has overshot. */
  holdVariable(v: number): Ray | null {
    const { set, ratioTest, direction } = this;
    const { mw, position, offers } = set;
    const segment = position[v];
    const sign = mw[v] < offers.pointMw[segment] ? 1 : -1;
    position[v] = sign > 0 ? segment : segment + 1;
    this.limit.length = 0;
    this.limit.push(v, sign);
    if (!this.step(Math.abs(mw[v] - offers.pointMw[position[v]]), v)) {
      position[v] = segment;
      return this.ray();
    }
    if (ratioTest.stop === "variable" && ratioTest.index === v) {
      // It only goes on into a further segment, so the basis stays as it is.
      this.finish();
      return null;
    }
    this.letGo();
    this.exchange.update(this.limit, direction.byRow);
    this.exchange.pinVariable(v);
    this.place(v, position[v]);
    this.finish();
    return null;
  }

  /** The ramp into v from the hour before, with `side` as in `Row`. */
  holdRamp(v: number, side: number): Ray | null {
    const { set } = this;
    const before = v - set.offers.count;
    this.limit.length = 0;
    this.limit.push(v, side);
    this.limit.push(before, -side);
    if (!this.step(side * (set.rampTargetMw(v, side) - set.mw[v] + set.mw[before]), -1)) {
      const ray = this.ray();
      ray.ramps.push({ variable: v, side, targetMw: set.rampTargetMw(v, side), weight: side });
      return ray;
    }
    this.letGo();
    this.exchange.update(this.limit, this.direction.byRow);
    this.exchange.pinRamp(v, side);
    set.align(v);
    set.rampDual[v] = side * this.ratioTest.step;
    this.finish();
    return null;
  }

  /** A network row whose target lies above its activity if `sign` is 1, or below it if −1. */
  holdRow(row: Row, sign: number): Ray | null {
    const { set, direction } = this;
    const { values } = row.factors;
    this.limit.length = 0;
    for (let j = 0; j < set.width[row.hour]; j++) {
      if (values[j] !== 0) this.limit.push(row.hour * set.offers.count + j, sign * values[j]);
    }
    const shortfallMw = set.lackMw(row);
    if (!this.step(sign * shortfallMw, -1)) {
      const ray = this.ray();
      ray.rows.push({ row, weight: sign });
      return ray;
    }
    this.letGo();
    direction.byRow.push(set.rows.length, sign);
    set.inverse.grow(1, 0);
    set.addRow(row, sign * this.ratioTest.step, shortfallMw);
    this.exchange.update(this.limit, direction.byRow);
    this.finish();
    return null;
  }

  /** Takes the dual step, unless nothing ends it. */
  private step(violationMw: number, leaving: number): boolean {
    const { set, direction, ratioTest, limit } = this;
    if (++this.pivots > 1000 + 20 * set.mw.length)
      throw new SimplexFailure("The dual simplex method stalled");
    direction.clear();
    for (let e = 0; e < limit.length; e++) direction.add(limit.indices[e], limit.values[e]);
    direction.cancelBasics();
    const { rate, touched, touchedCount, byRow, byRamp } = direction;
    // A variable's own bound is no row, so its multiplier is no part of the price.
    if (leaving >= 0) rate[leaving] = -limit.values[0];
    ratioTest.run(violationMw, leaving);
    if (ratioTest.stop === "nothing") return false;

    const { step } = ratioTest;
    const { dual, rampDual, price, basicPlace } = set;
    for (let e = 0; e < byRow.length; e++) dual[byRow.indices[e]] += step * byRow.values[e];
    for (let e = 0; e < byRamp.length; e++) rampDual[byRamp.indices[e]] += step * byRamp.values[e];
    for (let t = 0; t < touchedCount; t++) {
      const v = touched[t];
      if (basicPlace[v] < 0 || v === leaving) price[v] += step * rate[v];
    }
    return true;
  }

  private letGo(): void {
    const { stop, index } = this.ratioTest;
    if (stop === "variable") this.exchange.freeVariable(index);
    else if (stop === "ramp") this.exchange.freeRamp(index);
    else this.exchange.freeRow(index);
  }

  /** Takes the primal step. */
  private finish(): void {
    const { set } = this;
    const { stop, index, segment, crossed, point } = this.ratioTest;
    if (stop === "row") set.removeRow(index);
    for (const v of crossed) if (set.basicPlace[v] < 0) this.place(v, point[v]);
    if (stop === "variable") {
      set.position[index] = segment;
      set.price[index] = set.offers.slope[segment];
    }
    set.settle();
  }

  private place(v: number, point: number): void {
    this.set.position[v] = point;
    this.set.move(v, this.set.offers.pointMw[point]);
    this.set.align(v);
  }

  private ray(): Ray {
    const { set } = this;
    const { byRow, byRamp } = this.direction;
    return {
      rows: Array.from({ length: byRow.length }, (_, e) => ({
        row: set.rows[byRow.indices[e]],
        weight: byRow.values[e],
      })),
      ramps: Array.from({ length: byRamp.length }, (_, e) => {
        const variable = byRamp.indices[e];
        const side = set.rampSide[variable];
        return { variable, side, targetMw: set.rampTargetMw(variable, side), weight: byRamp.values[e] };
      }),
    };
  }
}
