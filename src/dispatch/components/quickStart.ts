import type { DayProgram } from "../program/dayProgram.ts";
import { combine } from "../program/linearProgram.ts";

/** While it is off, a quick-start unit can give 0 to Pmax at one price, with no ramp and no reserve. */
export function addQuickStarts(day: DayProgram): void {
  for (const [u, { quickStartPrice, on, maxMw, bus, row }] of day.model.units.entries()) {
    if (quickStartPrice === null) continue;
    const status = day.statuses[u];
    for (const [hour, isOn] of on.entries()) {
      if (isOn && !status) continue;
      const output = day.addVariable(hour, 0, maxMw, quickStartPrice);
      if (status) day.lp.addRow(-Infinity, combine([1, output], [maxMw, status.on[hour]]), maxMw);
      day.inject(hour, bus, output);
      day.report("outputMw", row, hour, output);
    }
  }
}
