import type { DayModel } from "../../dispatch/model/dayModel.ts";
import { clipCost, costAt } from "../../dispatch/model/schedule/convexCost.ts";
import type { Unit } from "../../dispatch/model/schedule/scheduleUnits.ts";
import { ON, START, STOP, type Statuses, statusIndex } from "../rules/statuses.ts";

/** A stretch of a unit's output, of which a start in the hour or a stop after it takes away a part. */
interface Band {
  slope: number;
  widthMw: number;
  lostByStartMw: number;
  lostByStopMw: number;
  /** What is left at the statuses in hand. */
  mw: number;
}

/** The prices that one unit meets in one hour. */
export interface UnitPrices {
  energy: number;
  reserve: number;
  /** The duals of its ramps, into this hour and out of it. */
  upIn: number;
  downIn: number;
  upOut: number;
  downOut: number;
}

/**
 * One unit in one hour, at given statuses. Its least cost less earnings is linear in on, start and the next hour's
 * stop, as the best output at given prices does not hang on them. That is what makes a cut hold at any commitment.
 */
export class UnitHour {
  readonly on: number;
  /** The least output while on: Pmin, or in hour 0 what the ramp allows. */
  readonly baseMw: number;
  readonly segments: Band[];
  /** All above the base, for output and reserve together. */
  readonly headroom: Band;
  /** How far the output above Pmin, with reserve, can rise into this hour; and how far it can fall out of it. */
  readonly rise: Band;
  readonly fall: Band;
  private readonly unit: Unit;
  private readonly baseCost: number;

  constructor(model: DayModel, statuses: Statuses, u: number, hour: number) {
    const unit = model.units[u];
    const { minMw, maxMw, rampUpMwPerHour: up, rampDownMwPerHour: down, initial } = unit;
    const on = statuses[statusIndex(model, ON, u, hour)];
    const start = statuses[statusIndex(model, START, u, hour)];
    const stop = hour + 1 < model.hours ? statuses[statusIndex(model, STOP, u, hour + 1)] : 0;
    const band = (slope: number, widthMw: number, lostByStartMw: number, lostByStopMw: number): Band => {
      const mw = on * widthMw - start * lostByStartMw - stop * lostByStopMw;
      return { slope, widthMw, lostByStartMw, lostByStopMw, mw };
    };
    const between = (slope: number, fromMw: number, toMw: number): Band => {
      const lostAbove = (limitMw: number): number => Math.max(0, toMw - Math.max(limitMw, fromMw));
      let [byStart, byStop] = [lostAbove(unit.startUpLimitMw), lostAbove(unit.shutDownLimitMw)];
      // A unit that starts and stops at once loses only the greater part. Either form holds; this is the tighter here.
      if (unit.minUpHours === 1 && start >= stop) byStop = Math.max(0, byStop - byStart);
      else if (unit.minUpHours === 1) byStart = Math.max(0, byStart - byStop);
      return band(slope, toMw - fromMw, byStart, byStop);
    };
    const beforeMw = hour === 0 && initial?.on ? initial.mw : null;
    const within = (mw: number): number => Math.min(Math.max(mw, minMw), maxMw);
    const topMw = beforeMw === null ? maxMw : within(beforeMw + up);
    this.unit = unit;
    this.on = on;
    this.baseMw = beforeMw === null ? minMw : within(beforeMw - down);
    this.baseCost = costAt(unit.cost, this.baseMw);
    const cost = beforeMw === null ? unit.cost : clipCost(unit.cost, this.baseMw, topMw);
    this.segments = cost.map(({ slope, fromMw, toMw }) => between(slope, fromMw, toMw));
    this.headroom = between(0, this.baseMw, topMw);
    const [upMw, downMw] = [Math.min(up, maxMw - minMw), Math.min(down, maxMw - minMw)];
    this.rise = band(0, upMw, upMw - (within(unit.startUpLimitMw) - minMw), 0);
    this.fall = band(0, downMw, 0, downMw - (within(unit.shutDownLimitMw) - minMw));
  }

  /** Its least cost less earnings. */
  value({ energy, reserve, upIn, downIn, upOut, downOut }: UnitPrices): number {
    const { segments, on, baseMw, unit } = this;
    const shift = upOut - upIn + downIn - downOut;
    const forReserve = Math.max(0, reserve - upIn);
    const price = energy + shift - forReserve;
    let value = on * (this.baseCost - energy * baseMw - shift * (baseMw - unit.minMw));
    for (let k = 0; k < segments.length && segments[k].slope < price; k++)
      value += (segments[k].slope - price) * segments[k].mw;
    value -= forReserve * this.headroom.mw + upIn * this.rise.mw + downOut * this.fall.mw;
    return value + (1 - on) * this.quickValue(energy);
  }

  /** Adds `weight` times the coefficients of `value` on on, start and stop, from `slopes[at]` on. */
  addSlopes(prices: UnitPrices, weight: number, slopes: Float64Array, at: number): void {
    const { energy, reserve, upIn, downIn, upOut, downOut } = prices;
    const { baseMw, unit } = this;
    const shift = upOut - upIn + downIn - downOut;
    const forReserve = Math.max(0, reserve - upIn);
    const price = energy + shift - forReserve;
    const earn = ({ widthMw, lostByStartMw, lostByStopMw }: Band, perMw: number): void => {
      slopes[at + ON] -= weight * perMw * widthMw;
      slopes[at + START] += weight * perMw * lostByStartMw;
      slopes[at + STOP] += weight * perMw * lostByStopMw;
    };
    slopes[at + ON] +=
      weight * (this.baseCost - energy * baseMw - shift * (baseMw - unit.minMw) - this.quickValue(energy));
    for (const segment of this.segments) if (segment.slope < price) earn(segment, price - segment.slope);
    earn(this.headroom, forReserve);
    earn(this.rise, upIn);
    earn(this.fall, downOut);
  }

  private quickValue(energyPrice: number): number {
    const { quickStartPrice, maxMw } = this.unit;
    return quickStartPrice === null ? 0 : maxMw * Math.min(0, quickStartPrice - energyPrice);
  }
}

/** By hour, then unit. */
export function unitHoursAt(model: DayModel, statuses: Statuses): UnitHour[][] {
  return model.loadMw.map((_, hour) => model.units.map((_, u) => new UnitHour(model, statuses, u, hour)));
}
