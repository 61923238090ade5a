import type { DualDirection } from "./dualDirection.ts";
import type { WorkingSet } from "./workingSet.ts";

/** A smaller rate is taken for rounding, and never pivoted on. */
const MIN_RATE = 1e-9;

/**
 * The dual step of one iteration. The duals move along a direction, and prices with them. A variable whose price passes a
 * slope crosses that whole segment, which mends part of the violation; the one that mends the last of it becomes basic.
 * A row whose dual reaches zero first ends the step and is released. This is the long-step, or bound-flipping, rule.
 */
export class RatioTest {
  /** What ended the step, and its index: a variable, a network row, or the later variable of a ramp. */
  stop: "variable" | "row" | "ramp" | "nothing" = "nothing";
  index = -1;
  /** The segment that the variable enters. */
  segment = -1;
  step = 0;
  /** The variables that have crossed a segment. */
  readonly crossed: number[] = [];
  /** By variable, the point that it has reached. */
  readonly point: Int32Array;
  private readonly set: WorkingSet;
  private readonly direction: DualDirection;
  /** A binary heap of variables, by the step at which each one's price meets its next slope. */
  private readonly heap: Int32Array;
  private readonly reach: Float64Array;
  private heapSize = 0;
  private rowReach = Infinity;
  /** Harris's allowance on prices, which favours the larger pivot among near ties. */
  private readonly allowance: number;

  constructor(set: WorkingSet, direction: DualDirection) {
    this.set = set;
    this.direction = direction;
    this.heap = new Int32Array(set.mw.length);
    this.reach = new Float64Array(set.mw.length);
    this.point = new Int32Array(set.mw.length);
    this.allowance = 1e-5 * set.offers.tieSize;
  }

  /** A basic variable that is `leaving` competes too, from the point that it overshot, which must be its position. */
  run(violationMw: number, leaving: number): void {
    const { rows, dual, rampSide, rampDual } = this.set;
    const { byRow, byRamp } = this.direction;
    this.stop = "nothing";
    this.rowReach = Infinity;
    if (this.crossed.length > 0) this.crossed.length = 0;
    for (let e = 0; e < byRow.length; e++) {
      const i = byRow.indices[e];
      this.considerRow("row", i, rows[i].side * dual[i], -rows[i].side * byRow.values[e]);
    }
    for (let e = 0; e < byRamp.length; e++) {
      const v = byRamp.indices[e];
      this.considerRow("ramp", v, rampSide[v] * rampDual[v], -rampSide[v] * byRamp.values[e]);
    }
    this.collect(leaving);
    this.cross(violationMw);
  }

  private considerRow(kind: "row" | "ramp", index: number, dual: number, fall: number): void {
    const gap = Math.max(dual, 0);
    if (fall < MIN_RATE || gap + this.allowance >= this.rowReach * fall) return;
    this.rowReach = (gap + this.allowance) / fall;
    this.stop = kind;
    this.index = index;
    this.step = gap / fall;
  }

  private collect(leaving: number): void {
    const { heap, reach, point, allowance, rowReach } = this;
    const { rate, touched, touchedCount } = this.direction;
    const { basicPlace, position, price } = this.set;
    const { slope } = this.set.offers;
    let size = 0;
    for (let t = 0; t < touchedCount; t++) {
      const v = touched[t];
      const r = rate[v];
      if (Math.abs(r) < MIN_RATE || (basicPlace[v] >= 0 && v !== leaving)) continue;
      const k = position[v];
      const gap = Math.max(r > 0 ? slope[k] - price[v] : price[v] - slope[k - 1], 0) + allowance;
      if (gap >= rowReach * Math.abs(r)) continue;
      point[v] = k;
      heap[size] = v;
      reach[size++] = gap / Math.abs(r);
    }
    this.heapSize = size;
    for (let i = (size >> 1) - 1; i >= 0; i--) this.sink(i);
  }

  private cross(violationMw: number): void {
    const { heap, reach, point } = this;
    const { price, position } = this.set;
    const { slope, pointMw, toleranceMw } = this.set.offers;
    for (let leftMw = violationMw; this.heapSize > 0 && reach[0] < this.rowReach; ) {
      const v = heap[0];
      const rate = this.direction.rate[v];
      const segment = rate > 0 ? point[v] : point[v] - 1;
      leftMw -= Math.abs(rate) * (pointMw[segment + 1] - pointMw[segment]);
      if (leftMw <= 0.5 * toleranceMw * Math.min(Math.abs(rate), 1)) {
        this.stop = "variable";
        this.index = v;
        this.segment = segment;
        this.step = Math.max((slope[segment] - price[v]) / rate, 0);
        return;
      }
      if (point[v] === position[v]) this.crossed.push(v);
      const sign = rate > 0 ? 1 : -1;
      point[v] += sign;
      reach[0] = (slope[segment + sign] - price[v]) / rate + this.allowance / Math.abs(rate);
      this.sink(0);
    }
  }

  private sink(from: number): void {
    const { heap, reach, heapSize } = this;
    const v = heap[from];
    const key = reach[from];
    let i = from;
    for (let child = 2 * i + 1; child < heapSize; i = child, child = 2 * i + 1) {
      if (child + 1 < heapSize && reach[child + 1] < reach[child]) child++;
      if (reach[child] >= key) break;
      heap[i] = heap[child];
      reach[i] = reach[child];
    }
    heap[i] = v;
    reach[i] = key;
  }
}
