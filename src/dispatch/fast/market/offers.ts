import type { DayModel } from "../../model/dayModel.ts";
import { hasRampRow, reachableRange } from "../../model/outputRange.ts";
import { clipCost, costAt } from "../../model/schedule/convexCost.ts";

/** Stands in for an absent bound. A solution that reaches it is not accepted. */
export const UNLIMITED_MW = 1e7;
/** The size of the tie-breaks, as a share of the median marginal cost. */
const TIE_SHARE = 1e-8;

/**
 * Everything that can inject power, as the fast path sees it: units, then farms, then buses that can shed.
 * Offer j in hour h is variable `h * count + j`, with a convex cost through the points `first[v]` to `last[v]`.
 */
export interface Offers {
  hours: number;
  count: number;
  unitCount: number;
  /** Units and farms. */
  sourceCount: number;
  bus: Int32Array;
  first: Int32Array;
  last: Int32Array;
  /** A farm's last point is its available wind, which `setWind` moves. */
  pointMw: Float64Array;
  pointCost: Float64Array;
  /** From point k to k + 1. It is −∞ just before a curve and +∞ at its last point. */
  slope: Float64Array;
  /** Added to a variable's slopes to make the optimum unique: wind first, then units in one order, shedding last. */
  tieBreak: Float64Array;
  tieSize: number;
  /** By hour, the units whose ramp from the hour before could be broken. */
  rampedUnits: Int32Array[];
  rampUpMw: Float64Array;
  rampDownMw: Float64Array;
  /** Variables that have `UNLIMITED_MW` for a bound. */
  unlimited: number[];
  shedPenalty: number;
  toleranceMw: number;
}

export function buildOffers(model: DayModel): Offers {
  const { hours, units, loadMw, network } = model;
  const farmBuses = model.sources.flatMap((source) => (source.kind === "supply" ? source.bus : []));
  const shedBuses = [...network.buses.keys()].filter((b) => loadMw.some((load) => load[b] > 0));
  const bus = Int32Array.from([...units.map((unit) => unit.bus), ...farmBuses, ...shedBuses]);
  const [count, unitCount, sourceCount] = [bus.length, units.length, units.length + farmBuses.length];
  const ranges = units.map(reachableRange);
  const curves = new CurveTable(hours * count);
  const unlimited: number[] = [];

  for (let hour = 0; hour < hours; hour++) {
    const base = hour * count;
    for (const [u, { on, cost }] of units.entries()) {
      const { lowerMw, upperMw } = ranges[u];
      if (upperMw[hour] - lowerMw[hour] === Infinity) unlimited.push(base + u);
      if (
        on[hour] === on[hour - 1] &&
        lowerMw[hour] === lowerMw[hour - 1] &&
        upperMw[hour] === upperMw[hour - 1]
      ) {
        curves.share(base + u, base + u - count);
      } else if (on[hour]) {
        const fromMw = lowerMw[hour] === -Infinity ? -UNLIMITED_MW : lowerMw[hour];
        const toMw = upperMw[hour] === Infinity ? UNLIMITED_MW : upperMw[hour];
        curves.start(base + u, fromMw, costAt(cost, fromMw));
        for (const segment of fromMw < toMw ? clipCost(cost, fromMw, toMw) : []) {
          curves.extend(
            base + u,
            segment.slope,
            segment.toMw,
            segment.intercept + segment.slope * segment.toMw,
          );
        }
      } else {
        curves.start(base + u, 0, 0);
      }
    }
    for (let j = unitCount; j < count; j++) {
      const mw = loadMw[hour][bus[j]];
      curves.start(base + j, 0, 0);
      if (j < sourceCount) curves.extend(base + j, 0, 0, 0);
      else if (mw > 0) curves.extend(base + j, model.shedPenalty, mw, model.shedPenalty * mw);
    }
  }

  const canBreakRamp = (u: number, hour: number): boolean => {
    const { lowerMw, upperMw } = ranges[u];
    return (
      hasRampRow(units[u], hour) &&
      (upperMw[hour] - lowerMw[hour - 1] > units[u].rampUpMwPerHour ||
        upperMw[hour - 1] - lowerMw[hour] > units[u].rampDownMwPerHour)
    );
  };
  const peakMw = Math.max(...loadMw.map((load) => load.reduce((sum, mw) => sum + Math.abs(mw), 0)));
  return {
    hours,
    count,
    unitCount,
    sourceCount,
    bus,
    first: curves.first,
    last: curves.last,
    pointMw: Float64Array.from(curves.pointMw),
    pointCost: Float64Array.from(curves.pointCost),
    slope: Float64Array.from(curves.slope),
    ...tieBreaks(model, count),
    rampedUnits: loadMw.map((_, hour) =>
      Int32Array.from([...units.keys()].filter((u) => canBreakRamp(u, hour))),
    ),
    rampUpMw: Float64Array.from(units, (unit) => unit.rampUpMwPerHour),
    rampDownMw: Float64Array.from(units, (unit) => unit.rampDownMwPerHour),
    unlimited,
    shedPenalty: model.shedPenalty,
    toleranceMw: 1e-8 + 1e-12 * peakMw,
  };
}

export function setWind(
  { hours, count, unitCount, sourceCount, pointMw, last }: Offers,
  availableMw: Float64Array,
): void {
  for (let j = unitCount, i = 0; j < sourceCount; j++) {
    for (let hour = 0; hour < hours; hour++) pointMw[last[hour * count + j]] = availableMw[i++];
  }
}

/**
 * Each offer has a rank and each hour a weight, both irregular so that no sum of them cancels. As the weight is
 * common to an hour's offers, identical units fill in the same order all day, and ties seldom break a ramp.
 */
function tieBreaks({ hours, units, sources }: DayModel, count: number): Pick<Offers, "tieBreak" | "tieSize"> {
  const slopes = Float64Array.from(units.flatMap(({ cost }) => cost.map(({ slope }) => Math.abs(slope))))
    .filter((slope) => slope > 0)
    .sort();
  const tieSize = TIE_SHARE * (slopes[(slopes.length - 1) >> 1] ?? 1);
  const irregular = (i: number): number => Math.abs(Math.sin(i + 1) * 1e4) % 1;
  const tieBreak = new Float64Array(hours * count);
  for (let j = 0; j < count; j++) {
    const tier = j < units.length ? 0 : j < units.length + sources.length ? -2 : 2;
    const rank = tier + irregular(j);
    for (let hour = 0; hour < hours; hour++) {
      tieBreak[hour * count + j] = tieSize * rank * (1 - irregular(count + hour) / 16);
    }
  }
  return { tieBreak, tieSize };
}

class CurveTable {
  readonly first: Int32Array;
  readonly last: Int32Array;
  readonly pointMw: number[] = [];
  readonly pointCost: number[] = [];
  readonly slope: number[] = [];

  constructor(variables: number) {
    this.first = new Int32Array(variables);
    this.last = new Int32Array(variables);
  }

  start(v: number, mw: number, cost: number): void {
    this.pointMw.push(mw, mw);
    this.pointCost.push(cost, cost);
    this.first[v] = this.last[v] = this.slope.push(-Infinity, Infinity) - 1;
  }

  extend(v: number, slope: number, toMw: number, cost: number): void {
    this.slope[this.last[v]++] = slope;
    this.pointMw.push(toMw);
    this.pointCost.push(cost);
    this.slope.push(Infinity);
  }

  share(v: number, twin: number): void {
    this.first[v] = this.first[twin];
    this.last[v] = this.last[twin];
  }
}
