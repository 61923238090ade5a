import type { ScheduledStorage } from "../../model/schedule/scheduleTransfers.ts";
import { type Offer, receiver, relay, sender, TIES } from "./offer.ts";
import type { Offers } from "./offers.ts";
import type { Row } from "./row.ts";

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

/** Energy received + charge·η_in − discharge/η_out − energy sent = 0. A relaxed day has no such rows. */
export function storageRows(
  storage: ScheduledStorage[],
  { kind, start, count }: Offers,
  hour: number,
): Row[] {
  return (kind === "exact" ? storage : []).map((store, index) => {
    const values = new Float64Array(count);
    values[start.storage + 2 * index] = -store.chargeEfficiency;
    values[start.storage + 2 * index + 1] = -1 / store.dischargeEfficiency;
    values[start.energy + 2 * index + sender(hour)] = -1;
    values[start.energy + 2 * index + receiver(hour)] = 1;
    const factors = { values, min: 0, max: 0 };
    return { kind: "storage", hour, index, factors, side: 0, certainMw: 0, perLoadMw: [] };
  });
}
