import type { DayModel } from "../../dispatch/model/dayModel.ts";
import type { ScheduledStorage } from "../../dispatch/model/schedule/scheduleTransfers.ts";
import { add, type Convex, chainDuals, slopesAt } from "./chainDuals.ts";
import type { HourPrices } from "./hourPrices.ts";
import type { UnitHour } from "./unitHour.ts";

/**
 * One scenario's prices for what joins the hours. With these held, the day falls apart into hours whose costs add up
 * to a lower bound. Each list is by hour, and ends with a 0 for the hour after the day.
 */
export interface JoiningPrices {
  /** For the units that have any: the duals of the ramps into each hour. */
  ramps: { unit: number; up: Float64Array; down: Float64Array }[];
  /** By storage: what a stored MWh is worth. */
  energy: Float64Array[];
}

const SLACK_MW = 1e-7;

/** No price on any ramp, and one price all day for stored energy. */
export function flatJoiningPrices({ storage, hours }: DayModel): JoiningPrices {
  const energy = storage.map(({ energyPrice }) => new Float64Array(hours + 1).fill(energyPrice, 0, hours));
  return { ramps: [], energy };
}

/** Those that give the highest bound at these statuses and hourly prices: the duals of each unit's and store's own best day. */
export function bestJoiningPrices(
  model: DayModel,
  unitHours: UnitHour[][],
  prices: HourPrices[],
): JoiningPrices {
  const ramps: JoiningPrices["ramps"] = [];
  for (const [u, { minMw, maxMw, rampUpMwPerHour, rampDownMwPerHour }] of model.units.entries()) {
    if (Math.min(rampUpMwPerHour, rampDownMwPerHour) >= maxMw - minMw) continue;
    const day = unitHours.map((units) => units[u]);
    if (!keepsRamps(day, u, minMw, prices)) ramps.push({ unit: u, ...rampDuals(day, u, minMw, prices) });
  }
  return { ramps, energy: model.storage.map((store, i) => energyPrices(store, i, prices)) };
}

/** Whether the unit can give its best output and reserve in every hour, which leaves its ramps without a price. */
function keepsRamps(day: UnitHour[], u: number, minMw: number, prices: HourPrices[]): boolean {
  let [lowMw, highMw] = [-Infinity, Infinity];
  for (const [hour, { on, baseMw, segments, headroom, rise }] of day.entries()) {
    const { byUnit, reserve } = prices[hour];
    let leastMw = on * (baseMw - minMw);
    let mostMw = leastMw;
    if (reserve > 0 && hour > 0) lowMw = Math.max(lowMw, leastMw + headroom.mw - rise.mw);
    if (lowMw > highMw + SLACK_MW) return false;
    for (const { slope, mw } of segments) {
      if (slope < byUnit[u] - reserve - 1e-9) leastMw += mw;
      if (slope < byUnit[u] - reserve + 1e-9) mostMw += mw;
    }
    lowMw = Math.max(leastMw, lowMw - (day[hour - 1]?.fall.mw ?? 0));
    highMw = Math.min(mostMw, highMw + rise.mw);
    if (lowMw > highMw + SLACK_MW) return false;
  }
  return true;
}

/**
 * The chain is the output above Pmin. Output plus reserve is as high as it can be, min(headroom, the hour before's
 * output + rise), so what reserve earns is a convex term in the hour before's output.
 */
function rampDuals(
  day: UnitHour[],
  u: number,
  minMw: number,
  prices: HourPrices[],
): Record<"up" | "down", Float64Array> {
  const own = day.map(({ on, baseMw, segments }, hour): Convex => {
    const price = prices[hour].byUnit[u] - prices[hour].reserve;
    const pieces = segments.map(({ slope, mw }) => ({ slope: slope - price, width: Math.max(0, mw) }));
    return { from: on * (baseMw - minMw), pieces };
  });
  const reserveKinkMw = (hour: number): number => day[hour].headroom.mw - day[hour].rise.mw;
  const levels = own.map((level, hour) => {
    const reserve = prices[hour + 1]?.reserve ?? 0;
    if (reserve === 0 || reserveKinkMw(hour + 1) <= 0) return level;
    const earning = { slope: -reserve, width: reserveKinkMw(hour + 1) };
    return add(level, { from: 0, pieces: [earning, { slope: 0, width: Infinity }] });
  });
  const steps = day.map(({ rise, headroom }, hour): Convex => {
    if (hour === 0) return { from: -1, pieces: [{ slope: 0, width: own[0].from + headroom.mw + 2 }] };
    const fallMw = day[hour - 1].fall.mw;
    return { from: -fallMw, pieces: [{ slope: 0, width: Math.max(0, fallMw + rise.mw) }] };
  });
  const { z, duals } = chainDuals(0, levels, steps, () => 0);
  const up = duals.map((dual) => Math.max(0, dual));
  for (let hour = 1; hour < day.length; hour++) {
    const { reserve } = prices[hour];
    if (reserve === 0) continue;
    // The share of the reserve's price that falls on the ramp: all of it, none, or at the kink the least that balances.
    const spareMw = z[hour - 1] - reserveKinkMw(hour);
    const needed = slopesAt(own[hour - 1], z[hour - 1])[0] - (duals[hour] - duals[hour - 1]);
    if (spareMw < -SLACK_MW) up[hour] += reserve;
    else if (spareMw <= SLACK_MW) up[hour] += Math.min(Math.max(needed, 0), reserve);
  }
  return { up, down: duals.map((dual) => Math.max(0, -dual)) };
}

/** The chain is the stored energy. A MWh more comes from discharging less, or from charging more. */
function energyPrices(store: ScheduledStorage, i: number, prices: HourPrices[]): Float64Array {
  const { chargeEfficiency, dischargeEfficiency, initialMwh, capacityMwh } = store;
  const levels = prices.map((_, hour): Convex => {
    const from = hour === prices.length - 1 ? initialMwh : 0;
    return { from, pieces: [{ slope: 0, width: capacityMwh - from }] };
  });
  const steps = prices.map(({ byStorage }): Convex => {
    const less = {
      slope: byStorage[i] * dischargeEfficiency,
      width: store.dischargeMw / dischargeEfficiency,
    };
    const more = { slope: byStorage[i] / chargeEfficiency, width: store.chargeMw * chargeEfficiency };
    return { from: -less.width, pieces: byStorage[i] < 0 ? [more, less] : [less, more] };
  });
  return chainDuals(initialMwh, levels, steps, (hour) => prices[hour].byStorage[i]).duals;
}

/** A store's least cost less earnings in an hour, with its share of the Lagrangian of the energy balances. */
export function storageValue(
  store: ScheduledStorage,
  energy: Float64Array,
  hour: number,
  price: number,
): number {
  const worth = energy[hour];
  const holding = worth - energy[hour + 1];
  const leastMwh = hour === energy.length - 2 ? store.initialMwh : 0;
  return (
    store.chargeMw * Math.min(0, price - worth * store.chargeEfficiency) +
    store.dischargeMw * Math.min(0, worth / store.dischargeEfficiency - price) +
    holding * (holding > 0 ? leastMwh : store.capacityMwh) -
    (hour === 0 ? worth * store.initialMwh : 0)
  );
}
