import type { Ray, Row } from "../../market/row.ts";
import { SparseVector } from "../sparseVector.ts";
import type { WorkBudget } from "../workBudget.ts";
import type { WorkingSet } from "../workingSet.ts";
import { BasisExchange } from "./basisExchange.ts";
import type { DualDirection } from "./dualDirection.ts";
import { RatioTest } from "./ratioTest.ts";
import { Slides } from "./slides.ts";

/**
 * Single iterations of the dual simplex method, each of which brings one broken limit back and holds it. The limit's
 * coefficients go into the direction, signed so that their sum has to rise.
 * Each returns null; or, if nothing can mend the limit, a ray, and leaves the set as it was.
 */
export class Pivoter {
  private readonly set: WorkingSet;
  private readonly direction: DualDirection;
  private readonly budget: WorkBudget;
  private readonly slides: Slides;
  private readonly ratioTest: RatioTest;
  private readonly exchange: BasisExchange;
  private readonly byRamp: SparseVector;

  constructor(set: WorkingSet, direction: DualDirection, budget: WorkBudget) {
    this.budget = budget;
    this.set = set;
    this.direction = direction;
    this.slides = new Slides(set);
    this.ratioTest = new RatioTest(set, direction, this.slides);
    this.exchange = new BasisExchange(set);
    this.byRamp = new SparseVector(set.mw.length);
  }

  /** A basic variable goes to the end of its segment that it has overshot. */
  holdVariable(v: number): Ray | null {
    const { set, ratioTest, direction } = this;
    const { mw, position, offers } = set;
    const sign = mw[v] < offers.pointMw[position[v]] ? 1 : -1;
    direction.clear();
    direction.add(v, sign);
    if (!this.step(Math.abs(mw[v] - offers.pointMw[position[v] + (sign > 0 ? 0 : 1)]), v, -1))
      return this.ray();
    if (ratioTest.stop === "itself") {
      position[v] = ratioTest.segment;
    } else {
      this.letGo();
      this.exchange.update(direction.given, direction.byRow);
      this.exchange.pinVariable(v);
      position[v] = ratioTest.point;
      set.move(v, offers.pointMw[position[v]]);
      set.align(v);
    }
    this.finish();
    return null;
  }

  /** The ramp into v from the hour before, with `side` as in `Row`. */
  holdRamp(v: number, side: number): Ray | null {
    const { set, direction } = this;
    const before = v - set.offers.count;
    const targetMw = set.rampTargetMw(v, side);
    direction.clear();
    direction.add(v, side);
    direction.add(before, -side);
    if (!this.step(side * (targetMw - set.mw[v] + set.mw[before]), -1, v)) {
      const ray = this.ray();
      ray.ramps.push({ variable: v, side, targetMw, weight: side });
      return ray;
    }
    this.letGo();
    this.exchange.update(direction.given, direction.byRow);
    this.exchange.pinRamp(v, side);
    set.align(v);
    this.finish();
    return null;
  }

  /** A row whose target lies above its activity if `sign` is 1, or below it if −1. */
  holdRow(row: Row, sign: number): Ray | null {
    const { set, direction } = this;
    const { values } = row.factors;
    direction.clear();
    for (let j = 0; j < set.width[row.hour]; j++) {
      if (values[j] !== 0) direction.add(row.hour * set.offers.count + j, sign * values[j]);
    }
    if (!this.step(sign * set.lackMw(row), -1, -1)) {
      const ray = this.ray();
      ray.rows.push({ row, weight: sign });
      return ray;
    }
    this.letGo();
    direction.byRow.push(set.rows.length, sign);
    set.inverse.grow(1, 0);
    set.addRow(row, sign * this.ratioTest.step, set.lackMw(row));
    this.exchange.update(direction.given, direction.byRow);
    this.finish();
    return null;
  }

  /** Takes the dual step, unless nothing ends it. The limit is a variable's bound, a ramp, or with neither a row. */
  private step(violationMw: number, variable: number, ramp: number): boolean {
    const { set, direction, ratioTest, slides } = this;
    slides.mendedVariable = variable;
    slides.mendedRamp = ramp;
    direction.cancelFreeChains();
    ratioTest.run(violationMw);
    if (ratioTest.stop === "nothing") return false;
    slides.keep();
    direction.advance(ratioTest.step, variable < 0 && ramp < 0);
    // Each multiplier adds a row to the rates, and changes a row of the inverse.
    const work = direction.byRow.length * (set.offers.start.shedding + set.rows.length);
    this.budget.spend(work, ratioTest.step, set.loadedHours.length);
    return true;
  }

  private letGo(): void {
    const { stop, index, segment } = this.ratioTest;
    if (stop === "variable") {
      this.exchange.freeVariable(index);
      this.set.position[index] = segment;
    } else if (stop === "ramp") this.exchange.freeRamp(index);
    else this.exchange.freeRow(index);
  }

  /** Takes the primal step. */
  private finish(): void {
    const { stop, index } = this.ratioTest;
    if (stop === "row") this.set.removeRow(index);
    this.set.settle();
  }

  /** The ramps are those that were held at the end of the step, before its slides are undone. */
  private ray(): Ray {
    const { set, direction, byRamp } = this;
    const { byRow } = direction;
    direction.gatherAll(byRamp);
    const ray = {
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
    this.slides.undo();
    return ray;
  }
}
