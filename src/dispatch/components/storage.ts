import type { DayProgram } from "../program/dayProgram.ts";
import { combine, constant } from "../program/linearProgram.ts";

/**
 * energy = energy(before) + charge·η_in − discharge/η_out, from 0 to the capacity, ending no lower than it began.
 * A relaxed solve pays for the energy that it takes instead: the Lagrangian of that last limit, and so a lower bound.
 */
export function addStorage(day: DayProgram): void {
  const { storage, hours } = day.model;
  for (const [row, store] of storage.entries()) {
    let before = constant(store.initialMwh);
    for (let hour = 0; hour < hours; hour++) {
      const charge = day.addVariable(hour, 0, store.chargeMw);
      const discharge = day.addVariable(hour, 0, store.dischargeMw);
      const gainMwh = combine([store.chargeEfficiency, charge], [-1 / store.dischargeEfficiency, discharge]);
      day.inject(hour, store.bus, combine([1, discharge], [-1, charge]));
      day.report("chargeMw", row, hour, charge);
      day.report("dischargeMw", row, hour, discharge);
      if (day.kind === "relaxed") {
        day.addCost(hour, gainMwh, -store.energyPrice);
        continue;
      }
      const energy = day.addVariable(hour, hour === hours - 1 ? store.initialMwh : 0, store.capacityMwh);
      day.joiningRows.push(day.lp.addRow(0, combine([1, before], [1, gainMwh], [-1, energy]), 0));
      day.report("storedMwh", row, hour, energy);
      before = energy;
    }
  }
}
