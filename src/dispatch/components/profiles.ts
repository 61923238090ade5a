import type { DayProgram } from "../program/dayProgram.ts";
import { combine, constant } from "../program/linearProgram.ts";

/** A profile gives anything between its hourly bounds. What it leaves of the upper one is curtailed. */
export function addProfiles(day: DayProgram): void {
  for (const { row, bus, lowerMw, upperMw, cost } of day.model.profiles) {
    for (const [hour, availableMw] of upperMw.entries()) {
      if (availableMw === 0) continue;
      const output = day.addOutput(hour, cost, lowerMw[hour], availableMw);
      day.inject(hour, bus, output);
      day.report("outputMw", row, hour, output);
      day.count("curtailedMw", hour, combine([1, constant(availableMw)], [-1, output]));
    }
  }
}
