import { type ComponentName, componentsOf } from "../../dispatch/components/components.ts";
import type { DayModel } from "../../dispatch/model/dayModel.ts";
import { costAt } from "../../dispatch/model/schedule/convexCost.ts";

/**
 * One hour's prices, reduced to what a cut needs. At any prices, the hour costs at least `fixedCost`, plus
 * `bySource`·MW, less what the units and storage could earn: that is the Lagrangian of the balances and the reserve.
 */
export interface HourPrices {
  /** The same for prices that are the same. */
  key: number;
  fixedCost: number;
  reserve: number;
  byUnit: Float64Array;
  byStorage: Float64Array;
  bySource: Float64Array;
}

export interface Duals {
  hour: number;
  bus: ArrayLike<number>;
  reserve: number;
  congestionRent: number;
}

/** A gain below this on a flow with no limit is rounding. */
const ROUNDING = 1e-7;

const NONE = (): number => 0;

/** For each component, the least that its cost less its earnings can be, as far as that hangs on prices alone. */
const FIXED_COSTS: Record<ComponentName, (model: DayModel, duals: Duals) => number> = {
  units: NONE,
  quickStart: NONE,
  supplies: NONE,
  storage: NONE,
  // No price is below what dumping earns.
  surplus: NONE,
  network: (_, { congestionRent }) => -congestionRent,
  reserve: ({ reserve }, duals) =>
    reserve ? reserve.requiredMw[duals.hour] * Math.min(duals.reserve, reserve.penalty) : 0,
  loads: ({ loadMw, shuntMw, shedPenalty }, { hour, bus }) =>
    loadMw[hour].reduce(
      (sum, mw, b) =>
        sum + mw * (mw > 0 ? Math.min(bus[b], shedPenalty) : bus[b]) + shuntMw[hour][b] * bus[b],
      0,
    ),
  profiles: ({ profiles }, { hour, bus: prices }) =>
    profiles.reduce((sum, { bus, cost, lowerMw, upperMw }) => {
      const worthwhileMw = cost.findLast(({ slope }) => slope < prices[bus])?.toMw ?? 0;
      const mw = Math.min(Math.max(worthwhileMw, lowerMw[hour]), upperMw[hour]);
      return sum + costAt(cost, mw) - prices[bus] * mw;
    }, 0),
  dcLines: ({ dcLines }, { bus }) =>
    dcLines.reduce((sum, { from, to, minMw, maxMw, lossMw, lossFraction }) => {
      const gain = (1 - lossFraction) * bus[to] - bus[from];
      const flowMw = gain > 0 ? maxMw : minMw;
      const isIdle = !Number.isFinite(flowMw) && Math.abs(gain) < ROUNDING;
      return sum + lossMw * bus[to] - (isIdle ? 0 : gain * flowMw);
    }, 0),
};

/** An irregular sum of the prices, rounded. Should two differ and share a key, a cut is weaker but still holds. */
export function keyOf({ bus, reserve }: Duals): number {
  let sum = reserve;
  for (let b = 0; b < bus.length; b++) sum += bus[b] * (1 + ((Math.SQRT2 * (b + 1) ** 2) % 1));
  return Math.round(1e8 * sum);
}

export function reducePrices(model: DayModel, given: Duals): HourPrices {
  const duals = { ...given, reserve: Math.max(0, given.reserve) };
  const { hour, bus: prices } = duals;
  const bySource = Float64Array.from(model.sources, (source) => {
    if (source.kind === "supply") {
      const loss = source.costPerMwh - prices[source.bus];
      return loss < 0 ? loss : loss * source.firmShare[hour];
    }
    return source.shares[hour].reduce((sum, share, i) => {
      const price = prices[source.buses[i]];
      return sum + share * (share > 0 ? Math.min(price, model.shedPenalty) : price);
    }, 0);
  });
  return {
    key: keyOf(given),
    fixedCost: componentsOf(model).reduce((sum, name) => sum + FIXED_COSTS[name](model, duals), 0),
    reserve: duals.reserve,
    byUnit: Float64Array.from(model.units, ({ bus }) => prices[bus]),
    byStorage: Float64Array.from(model.storage, ({ bus }) => prices[bus]),
    bySource,
  };
}
