import type { ScheduledStorage } from "../../model/schedule/scheduleTransfers.ts";
import { type Offer, receiver, relay, sender, TIES } from "./offer.ts";
import type { Offers } from "./offers.ts";
import type { Factors, Row } from "./row.ts";

/** Charging, which is negative, and discharging. Both trade energy at its price in the relaxed problem. */
export function storageOffers(store: ScheduledStorage): Offer[] {
  const { bus, chargeMw, dischargeMw, energyPrice, chargeEfficiency, dischargeEfficiency } = store;
  const charge = { lowerMw: -chargeMw, upperMw: 0, cost: energyPrice * chargeEfficiency };
  const discharge = { lowerMw: 0, upperMw: dischargeMw, cost: energyPrice / dischargeEfficiency };
  return [
    { bus, tie: TIES.charge, curveAt: () => charge },
    { bus, tie: TIES.discharge, curveAt: () => discharge },
  ];
}

/**
 * The relay of the stored energy. What is left at the end pays back what `storageOffers` earned by it. So an hour alone
 * is solved at a fair price for energy, and the whole day's cost is off by only a constant.
 */
export function energyOffers(
  { initialMwh, capacityMwh, energyPrice }: ScheduledStorage,
  hours: number,
): Offer[] {
  const any = { lowerMw: 0, upperMw: capacityMwh, cost: 0 };
  return relay(
    TIES.energy,
    0,
    (hour) => (hour < hours - 1 ? any : { lowerMw: initialMwh, upperMw: capacityMwh, cost: energyPrice }),
    (hour) => (hour > 0 ? any : { lowerMw: initialMwh, upperMw: initialMwh, cost: 0 }),
    () => true,
  );
}

/** By storage, for even and odd hours: energy received + charge·η_in − discharge/η_out − energy sent. None if relaxed. */
export function storageFactors(storage: ScheduledStorage[], { kind, start, count }: Offers): Factors[][] {
  return (kind === "exact" ? storage : []).map((store, i) =>
    [0, 1].map((hour) => {
      const values = new Float64Array(count);
      values[start.storage + 2 * i] = -store.chargeEfficiency;
      values[start.storage + 2 * i + 1] = -1 / store.dischargeEfficiency;
      values[start.energy + 2 * i + sender(hour)] = -1;
      values[start.energy + 2 * i + receiver(hour)] = 1;
      return { values, min: 0, max: 0 };
    }),
  );
}

export function storageRows(factorsByStorage: Factors[][], hour: number): Row[] {
  return factorsByStorage.map((byParity, index) => {
    const factors = byParity[hour % 2];
    return { kind: "storage", hour, index, factors, side: 0, certainMw: 0, perLoadMw: [] };
  });
}
