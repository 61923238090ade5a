import type { DayModel } from "../../dispatch/model/dayModel.ts";
import { constant, type Expression } from "../../dispatch/program/linearProgram.ts";
import { ON, START, STOP, type Statuses, statusIndex } from "../rules/statuses.ts";
import type { HourPrices } from "./hourPrices.ts";
import { type JoiningPrices, storageValue } from "./joiningPrices.ts";
import type { UnitHour, UnitPrices } from "./unitHour.ts";

/** A scenario's prices at the best commitment, and at the latest. */
const MOST_OWN = 2;

/** One scenario's part in a cut. */
export interface Share {
  weight: number;
  prices: HourPrices;
  joining: JoiningPrices;
  /** Its bound at the statuses in hand. */
  value: number;
}

/** Lower bounds on one hour's cost at given statuses, and the planes through them. */
export class HourBound {
  private readonly model: DayModel;
  private readonly units: UnitHour[];
  private readonly hour: number;
  private readonly candidates: HourPrices[];
  /** By candidate, the part of its bound that is the same in every scenario. */
  private readonly common: Float64Array;
  /** By unit, then candidate: its value with no price on its ramps. */
  private readonly unitValues: Float64Array[];
  /** The pool's prices come first among the candidates. The others are found by key. */
  private readonly shared: number;
  private readonly places = new Map<number, number>();
  /** Scratch: the candidates that a scenario tries, and its bound at each. */
  private readonly tried: Int32Array;
  private readonly values: Float64Array;
  private readonly met: UnitPrices = { energy: 0, reserve: 0, upIn: 0, downIn: 0, upOut: 0, downOut: 0 };

  constructor(model: DayModel, units: UnitHour[], hour: number, pool: HourPrices[], own: HourPrices[]) {
    const candidates = [...pool];
    for (const prices of own)
      if (!this.places.has(prices.key)) this.places.set(prices.key, candidates.push(prices) - 1);
    this.shared = pool.length;
    this.tried = Int32Array.from({ length: pool.length + MOST_OWN }, (_, k) => k);
    this.model = model;
    this.units = units;
    this.hour = hour;
    this.candidates = candidates;
    this.values = new Float64Array(this.tried.length);
    this.common = Float64Array.from(candidates, ({ fixedCost }) => fixedCost);
    this.unitValues = units.map((unit, u) => {
      const values = new Float64Array(candidates.length);
      for (let k = 0; k < values.length; k++) {
        values[k] = unit.value(this.meet(candidates[k], u));
        this.common[k] += values[k];
      }
      return values;
    });
  }

  /** The best for a scenario of the pool's prices and its `own`, which must be among those given at the start. */
  best(mw: Float64Array, joining: JoiningPrices, weight: number, own: HourPrices[]): Share {
    const { candidates, values, common, hour, model, tried } = this;
    let count = this.shared;
    for (const prices of own) tried[count++] = this.places.get(prices.key) as number;
    const sources = model.sources.length;
    for (let n = 0; n < count; n++) {
      const k = tried[n];
      const { bySource, byStorage } = candidates[k];
      let value = common[k];
      for (let s = 0; s < sources; s++) value += bySource[s] * mw[s * model.hours + hour];
      for (let i = 0; i < byStorage.length; i++)
        value += storageValue(model.storage[i], joining.energy[i], hour, byStorage[i]);
      values[n] = value;
    }
    for (const ramp of joining.ramps) {
      if (!this.holdRamp(ramp)) continue;
      const [unit, unramped] = [this.units[ramp.unit], this.unitValues[ramp.unit]];
      for (let n = 0; n < count; n++)
        values[n] += unit.value(this.meet(candidates[tried[n]], ramp.unit)) - unramped[tried[n]];
    }
    let best = 0;
    for (let n = 1; n < count; n++) if (values[n] > values[best]) best = n;
    return { weight, prices: candidates[tried[best]], joining, value: values[best] };
  }

  /** Σ weight·bound as a linear function of the statuses, which are `statuses` here. */
  plane(shares: Share[], statuses: Statuses): Expression {
    const { units, model, hour } = this;
    const slopes = new Float64Array(3 * units.length);
    const weights = new Map<HourPrices, number>();
    const plane = constant(0);
    for (const { weight, prices, joining, value } of shares) {
      plane.constant += weight * value;
      weights.set(prices, (weights.get(prices) ?? 0) + weight);
      for (const ramp of joining.ramps) {
        const u = ramp.unit;
        if (!this.holdRamp(ramp)) continue;
        units[u].addSlopes(this.meet(prices, u), weight, slopes, 3 * u);
        this.holdRamp(null);
        units[u].addSlopes(this.meet(prices, u), -weight, slopes, 3 * u);
      }
    }
    this.holdRamp(null);
    for (const [prices, weight] of weights)
      for (let u = 0; u < units.length; u++) units[u].addSlopes(this.meet(prices, u), weight, slopes, 3 * u);
    for (let u = 0; u < units.length; u++) {
      for (const table of hour + 1 < model.hours ? [ON, START, STOP] : [ON, START]) {
        const slope = slopes[3 * u + table];
        if (Math.abs(slope) < 1e-8) continue;
        const column = statusIndex(model, table, u, table === STOP ? hour + 1 : hour);
        plane.terms.push([column, slope]);
        plane.constant -= slope * statuses[column];
      }
    }
    return plane;
  }

  /** Sets the ramps' prices for `meet`, and says whether there is any. */
  private holdRamp(ramp: JoiningPrices["ramps"][number] | null): boolean {
    const { met, hour } = this;
    met.upIn = ramp ? ramp.up[hour] : 0;
    met.downIn = ramp ? ramp.down[hour] : 0;
    met.upOut = ramp ? ramp.up[hour + 1] : 0;
    met.downOut = ramp ? ramp.down[hour + 1] : 0;
    return met.upIn + met.downIn + met.upOut + met.downOut > 0;
  }

  private meet(prices: HourPrices, u: number): UnitPrices {
    this.met.energy = prices.byUnit[u];
    this.met.reserve = prices.reserve;
    return this.met;
  }
}
