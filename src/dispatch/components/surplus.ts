import type { DayProgram } from "../program/dayProgram.ts";

/** Any bus can dump power at the penalty. */
export function addSurplus(day: DayProgram): void {
  const { network, hours, surplusPenalty } = day.model;
  if (surplusPenalty === null) return;
  for (let hour = 0; hour < hours; hour++) {
    for (const [b, { row }] of network.buses.entries()) {
      const surplus = day.addVariable(hour, 0, Infinity, surplusPenalty);
      day.inject(hour, b, surplus, -1);
      day.report("surplusMwByBus", row, hour, surplus);
      day.count("surplusMw", hour, surplus);
    }
  }
}
