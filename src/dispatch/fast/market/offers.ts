import type { DayModel } from "../../model/dayModel.ts";
import { costAt } from "../../model/schedule/convexCost.ts";
import type { ScheduledProfile } from "../../model/schedule/scheduleProfiles.ts";
import type { SolveKind } from "../../solution/solution.ts";
import { type Curve, CurveTable } from "./curveTable.ts";
import type { Offer } from "./offer.ts";
import { isFixed, listOffers, type OfferGroup } from "./offerList.ts";
import { Reserve } from "./reserve.ts";
import { Scenario } from "./scenario.ts";

/** The size of the tie-breaks, as a share of the median marginal cost. */
const TIE_SHARE = 1e-8;

/**
 * The day's offers, packed for the simplex method. Offer j in hour h is variable `h * count + j`, with a convex cost
 * through the points `first[v]` to `last[v]`.
 */
export interface Offers {
  /** "Exact" offers serve relaxed solves too, unless there is storage. */
  kind: SolveKind;
  hours: number;
  count: number;
  list: Offer[];
  /** The profiles that are no offers, and their cost by hour. */
  fixed: ScheduledProfile[];
  fixedCost: number[];
  /** The first offer of each group. Those from `shedding` on take part only in the hours that need them. */
  start: Record<OfferGroup, number>;
  first: Int32Array;
  last: Int32Array;
  /** `scenario` moves the points that follow a source. */
  pointMw: Float64Array;
  pointCost: Float64Array;
  /** From point k to k + 1. It is −∞ just before a curve and +∞ at its last point. */
  slope: Float64Array;
  scenario: Scenario;
  reserve: Reserve | null;
  /** Added to a variable's slopes to make the optimum unique. */
  tieBreak: Float64Array;
  tieSize: number;
  /** By hour, the offers whose ramp from the hour before could be broken. */
  ramped: Int32Array[];
  /** By variable, and for an hour past the last: the limits of those ramps. All others are infinite. */
  rampUpMw: Float64Array;
  rampDownMw: Float64Array;
  /** By hour, the offers that have `UNLIMITED_MW` for a bound, in rising order. */
  unlimited: number[][];
  shedPenalty: number;
  /** Infinite where no power can be dumped. */
  surplusPenalty: number;
  toleranceMw: number;
}

export function buildOffers(model: DayModel, kind: SolveKind): Offers {
  const { hours, loadMw } = model;
  const reserve = model.reserve && new Reserve(model, model.reserve);
  const list: Offer[] = [];
  const start = {} as Offers["start"];
  for (const [group, offers] of Object.entries(listOffers(model, kind, reserve))) {
    start[group as OfferGroup] = list.length;
    for (const offer of offers) list.push(offer);
  }
  const count = list.length;
  const table = new CurveTable(hours * count);
  const unlimited = loadMw.map((): number[] => []);
  const before: Curve[] = [];
  for (let hour = 0, v = 0; hour < hours; hour++) {
    for (let j = 0; j < count; j++, v++) {
      const curve = list[j].curveAt(hour);
      if (curve.upperMw - curve.lowerMw === Infinity) unlimited[hour].push(j);
      if (hour > 0 && canShare(curve, before[j])) table.share(v, v - count);
      else table.add(v, curve);
      before[j] = curve;
    }
  }

  const curves = {
    first: table.first,
    last: table.last,
    pointMw: new Float64Array(table.pointMw),
    pointCost: new Float64Array(table.pointCost),
    slope: new Float64Array(table.slope),
  };
  const fixed = model.profiles.filter(isFixed);
  const peakMw = Math.max(...loadMw.map((load) => load.reduce((sum, mw) => sum + Math.abs(mw), 0)));
  return {
    kind,
    reserve,
    hours,
    count,
    list,
    fixed,
    fixedCost: loadMw.map((_, hour) =>
      fixed.reduce((sum, { cost, upperMw }) => sum + costAt(cost, upperMw[hour]), 0),
    ),
    start,
    ...curves,
    scenario: new Scenario(model, list, curves),
    ...tieBreaks(model, list),
    ...ramps(hours, list),
    unlimited,
    shedPenalty: model.shedPenalty,
    surplusPenalty: model.surplusPenalty ?? Infinity,
    // Sums of MW are rounded in proportion to the load.
    toleranceMw: 1e-8 + 1e-12 * Math.max(peakMw, uncertainPeakMw(model)),
  };
}

function canShare(a: Curve, b: Curve): boolean {
  return a.lowerMw === b.lowerMw && a.upperMw === b.upperMw && a.cost === b.cost && !a.follows && !b.follows;
}

function ramps(hours: number, list: Offer[]): Pick<Offers, "ramped" | "rampUpMw" | "rampDownMw"> {
  const rampUpMw = new Float64Array((hours + 1) * list.length).fill(Infinity);
  const rampDownMw = rampUpMw.slice();
  const ramped = Array.from({ length: hours }, (_, hour) => {
    const offers: number[] = [];
    for (let j = 0; j < list.length; j++) {
      const { ramp } = list[j];
      if (!ramp?.canBreak(hour)) continue;
      offers.push(j);
      rampUpMw[hour * list.length + j] = ramp.upMw;
      rampDownMw[hour * list.length + j] = ramp.downMw;
    }
    return Int32Array.from(offers);
  });
  return { ramped, rampUpMw, rampDownMw };
}

/** An uncertain load is not known yet, so the capacity that was built to serve it gives its size. */
function uncertainPeakMw({ sources, units }: DayModel): number {
  if (!sources.some(({ kind }) => kind === "load")) return 0;
  return units.reduce((sum, { maxMw }) => sum + (maxMw < Infinity ? Math.max(maxMw, 0) : 0), 0);
}

/**
 * Each offer has a rank and each hour a weight, both irregular so that no sum of them cancels. As the weight is
 * common to an hour's offers, identical units fill in the same order all day, and ties seldom break a ramp.
 */
function tieBreaks({ hours, units }: DayModel, list: Offer[]): Pick<Offers, "tieBreak" | "tieSize"> {
  const count = list.length;
  const slopes = Float64Array.from(units.flatMap(({ cost }) => cost.map(({ slope }) => Math.abs(slope))))
    .filter((slope) => slope > 0)
    .sort();
  const tieSize = TIE_SHARE * (slopes[(slopes.length - 1) >> 1] ?? 1);
  const irregular = (i: number): number => Math.abs(Math.sin(i + 1) * 1e4) % 1;
  const ranks = list.map(({ tie: [low, high] }, j) => low + (high - low) * irregular(j));
  const tieBreak = new Float64Array(hours * count);
  for (let hour = 0; hour < hours; hour++) {
    const weight = 1 - irregular(count + hour) / 16;
    for (let j = 0; j < count; j++) tieBreak[hour * count + j] = tieSize * ranks[j] * weight;
  }
  return { tieBreak, tieSize };
}
