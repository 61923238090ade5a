import { type CostSegment, clipCost, costAt } from "../../model/schedule/convexCost.ts";

/** Stands in for an absent bound. A solution that comes near it is not accepted. */
export const UNLIMITED_MW = 1e7;

/** A convex cost between two bounds, either of which may be infinite. */
export interface Curve {
  lowerMw: number;
  upperMw: number;
  /** A number is one price for every MW. */
  cost: CostSegment[] | number;
  /** If the bounds are shares of a source's MW. The cost is then one price. */
  follows?: boolean;
}

/** The cost curves of all variables, as runs of points in shared lists. */
export class CurveTable {
  readonly first: Int32Array;
  readonly last: Int32Array;
  readonly pointMw: number[] = [];
  readonly pointCost: number[] = [];
  readonly slope: number[] = [];

  constructor(variables: number) {
    this.first = new Int32Array(variables);
    this.last = new Int32Array(variables);
  }

  add(v: number, { lowerMw, upperMw, cost, follows }: Curve): void {
    const fromMw = lowerMw === -Infinity ? -UNLIMITED_MW : lowerMw;
    const toMw = upperMw === Infinity ? UNLIMITED_MW : upperMw;
    if (typeof cost === "number") {
      this.start(v, fromMw, cost * fromMw);
      if (fromMw < toMw || follows) this.extend(v, cost, toMw, cost * toMw);
      return;
    }
    this.start(v, fromMw, costAt(cost, fromMw));
    for (const { slope, intercept, toMw: endMw } of fromMw < toMw ? clipCost(cost, fromMw, toMw) : [])
      this.extend(v, slope, endMw, intercept + slope * endMw);
  }

  share(v: number, twin: number): void {
    this.first[v] = this.first[twin];
    this.last[v] = this.last[twin];
  }

  private start(v: number, mw: number, cost: number): void {
    this.pointMw.push(mw, mw);
    this.pointCost.push(cost, cost);
    this.first[v] = this.last[v] = this.slope.push(-Infinity, Infinity) - 1;
  }

  private extend(v: number, slope: number, toMw: number, cost: number): void {
    this.slope[this.last[v]++] = slope;
    this.pointMw.push(toMw);
    this.pointCost.push(cost);
    this.slope.push(Infinity);
  }
}
