import type { DayModel } from "../../model/dayModel.ts";
import { hasRampRow, reachableRange } from "../../model/outputRange.ts";
import type { ScheduledDcLine, ScheduledStorage } from "../../model/schedule/scheduleTransfers.ts";
import type { Unit } from "../../model/schedule/scheduleUnits.ts";
import type { SolveKind } from "../../solution/solution.ts";
import type { Curve } from "./curveTable.ts";

export const NO_BUS = -1;
const NOTHING: Curve = { lowerMw: 0, upperMw: 0, cost: 0 };

/**
 * The range of each kind's tie-break, in `tieSize` for each MW injected. Where costs tie, supplies go first, then
 * profiles, units, storage and shedding. Nothing is charged, dumped or sent along a DC line only to use up a supply.
 */
const TIES = {
  surplus: [-5, -4],
  charge: [-3, -2],
  supply: [-2, -1],
  profile: [-1, 0],
  backward: [-1 / 4, -1 / 8],
  energy: [1 / 128, 1 / 64],
  forward: [1 / 8, 1 / 4],
  unit: [0, 1],
  discharge: [1, 2],
  shedding: [2, 3],
} as const;

/** One variable for each hour, which injects its MW at `bus`. */
export interface Offer {
  bus: number;
  tie: readonly [number, number];
  curveAt(hour: number): Curve;
  /** For a DC line: where its power comes from, and how much is drawn there for each MW that arrives. */
  draw?: { bus: number; perMw: number };
  /** The source that its curves follow. */
  source?: number;
  ramp?: { upMw: number; downMw: number; canBreak(hour: number): boolean };
}

/** The day's offers by group, in the order in which they are numbered. */
export function listOffers(model: DayModel, kind: SolveKind) {
  const { units, profiles, sources, dcLines, storage, network, surplusPenalty, hours } = model;
  return {
    units: units.map(unitOffer),
    profiles: profiles.map(
      ({ bus, lowerMw, upperMw, cost }): Offer => ({
        bus,
        tie: TIES.profile,
        curveAt: (hour) => ({ lowerMw: lowerMw[hour], upperMw: upperMw[hour], cost }),
      }),
    ),
    supplies: sources.flatMap((supply, source): Offer[] => {
      if (supply.kind !== "supply") return [];
      const { bus, firmShare, costPerMwh: cost } = supply;
      const curveAt = (hour: number): Curve => ({
        lowerMw: firmShare[hour],
        upperMw: 1,
        cost,
        follows: true,
      });
      return [{ bus, tie: TIES.supply, source, curveAt }];
    }),
    dcLines: dcLines.flatMap(dcLineOffers),
    storage: storage.flatMap(storageOffers),
    energy: kind === "exact" ? storage.flatMap((store) => energyOffers(store, hours)) : [],
    shedding: sheddingOffers(model),
    surplus: (surplusPenalty === null ? [] : network.buses).map(
      (_, bus): Offer => ({
        bus,
        tie: TIES.surplus,
        curveAt: () => ({ lowerMw: -Infinity, upperMw: 0, cost: -(surplusPenalty as number) }),
      }),
    ),
  } satisfies Record<string, Offer[]>;
}

export type OfferGroup = keyof ReturnType<typeof listOffers>;

/** While it is off, a quick-start unit's variable is its quick start, which no ramp reaches. */
function unitOffer(unit: Unit): Offer {
  const { bus, on, cost, quickStartPrice, rampUpMwPerHour: upMw, rampDownMwPerHour: downMw } = unit;
  const { lowerMw, upperMw } = reachableRange(unit);
  const off = quickStartPrice === null ? NOTHING : { lowerMw: 0, upperMw: unit.maxMw, cost: quickStartPrice };
  const canBreak = (hour: number): boolean =>
    hasRampRow(unit, hour) &&
    (upperMw[hour] - lowerMw[hour - 1] > upMw || upperMw[hour - 1] - lowerMw[hour] > downMw);
  return {
    bus,
    tie: TIES.unit,
    curveAt: (hour) => (on[hour] ? { lowerMw: lowerMw[hour], upperMw: upperMw[hour], cost } : off),
    ramp: { upMw, downMw, canBreak },
  };
}

/** The flow's positive part and its negative part, as they arrive, so that ties can go to no flow. */
function dcLineOffers({ from, to, minMw, maxMw, lossFraction }: ScheduledDcLine): Offer[] {
  const arriving = 1 - lossFraction;
  const part = (tie: Offer["tie"], clip: (a: number, b: number) => number): Offer => ({
    bus: to,
    tie,
    draw: { bus: from, perMw: 1 / arriving },
    curveAt: () => ({ lowerMw: arriving * clip(minMw, 0), upperMw: arriving * clip(maxMw, 0), cost: 0 }),
  });
  return [part(TIES.forward, Math.max), part(TIES.backward, Math.min)];
}

/** Charging, which is negative, and discharging. Both trade energy at its price in the relaxed problem. */
function storageOffers(store: ScheduledStorage): Offer[] {
  const { bus, chargeMw, dischargeMw, energyPrice, chargeEfficiency, dischargeEfficiency } = store;
  const charge = { lowerMw: -chargeMw, upperMw: 0, cost: energyPrice * chargeEfficiency };
  const discharge = { lowerMw: 0, upperMw: dischargeMw, cost: energyPrice / dischargeEfficiency };
  return [
    { bus, tie: TIES.charge, curveAt: () => charge },
    { bus, tie: TIES.discharge, curveAt: () => discharge },
  ];
}

/**
 * The energy at an hour's start and at its end. Two offers take turns: the one that ends an hour starts the next, and a
 * ramp of 0 keeps it the same in both. So storage joins hours just as units do, and every row stays within one hour.
 * The last energy pays back what `storageOffers` earned by it, which leaves the day's cost off by a constant.
 */
function energyOffers(store: ScheduledStorage, hours: number): Offer[] {
  const { initialMwh, capacityMwh, energyPrice } = store;
  return [0, 1].map((turn) => ({
    bus: NO_BUS,
    tie: TIES.energy,
    curveAt: (hour) => {
      const endsHour = hour % 2 === turn;
      if (!endsHour && hour === 0) return { lowerMw: initialMwh, upperMw: initialMwh, cost: 0 };
      if (endsHour && hour === hours - 1)
        return { lowerMw: initialMwh, upperMw: capacityMwh, cost: energyPrice };
      return { lowerMw: 0, upperMw: capacityMwh, cost: 0 };
    },
    ramp: { upMw: 0, downMw: 0, canBreak: (h) => h > 0 && h % 2 !== turn },
  }));
}

function sheddingOffers({ network, loadMw, sources, shedPenalty: cost }: DayModel): Offer[] {
  const upTo = (bus: number, amounts: number[], source?: number): Offer[] => {
    if (!amounts.some((amount) => amount > 0)) return [];
    const follows = source !== undefined;
    const curveAt = (hour: number): Curve =>
      amounts[hour] > 0 ? { lowerMw: 0, upperMw: amounts[hour], cost, follows } : NOTHING;
    return [{ bus, tie: TIES.shedding, source, curveAt }];
  };
  const column = (table: Float64Array[], i: number): number[] => table.map((row) => row[i]);
  return [
    ...network.buses.flatMap((_, bus) => upTo(bus, column(loadMw, bus))),
    ...sources.flatMap((load, source) =>
      load.kind === "load" ? load.buses.flatMap((bus, i) => upTo(bus, column(load.shares, i), source)) : [],
    ),
  ];
}
