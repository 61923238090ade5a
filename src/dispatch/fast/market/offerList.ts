import type { DayModel } from "../../model/dayModel.ts";
import { hasRampRow, reachableRange } from "../../model/outputRange.ts";
import type { ScheduledProfile } from "../../model/schedule/scheduleProfiles.ts";
import type { ScheduledDcLine } from "../../model/schedule/scheduleTransfers.ts";
import type { Unit } from "../../model/schedule/scheduleUnits.ts";
import type { SolveKind } from "../../solution/solution.ts";
import type { Curve } from "./curveTable.ts";
import { NOTHING, type Offer, TIES } from "./offer.ts";
import type { Reserve } from "./reserve.ts";
import { energyOffers, storageOffers } from "./storage.ts";

/** The day's offers by group, in the order in which they are numbered. */
export function listOffers(model: DayModel, kind: SolveKind, reserve: Reserve | null) {
  const { units, profiles, sources, dcLines, storage, network, surplusPenalty, hours } = model;
  return {
    units: units.map(unitOffer),
    profiles: profiles
      .filter((profile) => !isFixed(profile))
      .map(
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
    shortfall: reserve ? [reserve.shortfallOffer()] : [],
    storage: storage.flatMap(storageOffers),
    energy: kind === "exact" ? storage.flatMap((store) => energyOffers(store, hours)) : [],
    ceiling: reserve?.ceilingOffers() ?? [],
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

/** A profile that can never move is no offer: it counts as demand of the other sign. */
export function isFixed({ lowerMw, upperMw }: ScheduledProfile): boolean {
  return lowerMw.every((mw, hour) => mw === upperMw[hour]);
}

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
