import type { DayModel } from "../../model/dayModel.ts";
import type { Offer } from "./offer.ts";
import type { Row } from "./row.ts";

type Curves = Record<"first" | "last", Int32Array> & Record<"pointMw" | "pointCost" | "slope", Float64Array>;

/**
 * All that differs between solves: the sources' MW. They move the bounds of supplies and of the shedding of uncertain
 * loads, and the targets of rows. They move no cost, so a basis that was once optimal stays dual feasible.
 */
export class Scenario {
  /** How many sources there are, and which of them are loads. */
  readonly sources: number;
  readonly loads: number[];
  /** By hour, then source. */
  readonly mw: Float64Array;
  /** By source, the offers whose bounds follow it, in rising order. */
  readonly followers: number[][];
  /** By point: the share of its source's MW that it lies at. It holds only for followers. */
  readonly share: Float64Array;
  private readonly hours: number;
  private readonly curves: Curves;
  /** For each point that moves: its number, its place in `mw`, and its curve's price. */
  private readonly points: Int32Array;
  private readonly places: Int32Array;
  private readonly prices: Float64Array;

  /** The curves of followers must be those for 1 MW. */
  constructor({ hours, sources }: DayModel, list: Offer[], curves: Curves) {
    const { first, last, pointMw, slope } = curves;
    this.hours = hours;
    this.curves = curves;
    this.sources = sources.length;
    this.loads = [...sources.keys()].filter((s) => sources[s].kind === "load");
    this.mw = new Float64Array(hours * sources.length);
    this.share = pointMw.slice();
    this.followers = sources.map(() => []);
    for (const [j, { source }] of list.entries()) if (source !== undefined) this.followers[source].push(j);

    const [points, places, prices]: number[][] = [[], [], []];
    for (let place = 0; place < this.mw.length; place++) {
      for (const j of this.followers[place % sources.length]) {
        const v = Math.floor(place / sources.length) * list.length + j;
        for (let k = first[v]; k <= last[v]; k++) {
          if (pointMw[k] === 0) continue;
          points.push(k);
          places.push(place);
          prices.push(slope[first[v]]);
        }
      }
    }
    this.points = Int32Array.from(points);
    this.places = Int32Array.from(places);
    this.prices = Float64Array.from(prices);
  }

  /** `availableMw` is by source, then hour. */
  set(availableMw: Float64Array): void {
    const { mw, hours, sources, points, places, prices, share } = this;
    const { pointMw, pointCost } = this.curves;
    for (let s = 0, i = 0; s < sources; s++) {
      for (let hour = 0; hour < hours; hour++) mw[hour * sources + s] = availableMw[i++];
    }
    for (let e = 0; e < points.length; e++) {
      const k = points[e];
      pointMw[k] = share[k] * mw[places[e]];
      pointCost[k] = prices[e] * pointMw[k];
    }
  }

  targetMw({ hour, certainMw, perLoadMw }: Row): number {
    let targetMw = certainMw;
    for (let i = 0; i < perLoadMw.length; i++)
      targetMw += perLoadMw[i] * this.mw[hour * this.sources + this.loads[i]];
    return targetMw;
  }
}
