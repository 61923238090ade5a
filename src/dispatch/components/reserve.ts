import type { DayProgram } from "../program/dayProgram.ts";
import { addTo, combine } from "../program/linearProgram.ts";

/** Σ reserve + shortfall = the hour's requirement. It comes before the units, which limit what each can hold. */
export function addReserve(day: DayProgram): void {
  const { reserve, units } = day.model;
  if (!reserve) return;
  for (const [hour, requiredMw] of reserve.requiredMw.entries()) {
    if (requiredMw === 0) continue;
    const shortfall = day.addVariable(hour, 0, requiredMw, reserve.penalty);
    day.count("reserveShortfallMw", hour, shortfall);
    const total = combine([1, shortfall]);
    for (const [u, { on, row }] of units.entries()) {
      if (!on[hour] && !day.statuses[u]) continue;
      const held = day.addVariable(hour, 0, Infinity);
      day.unitReserves[u][hour] = held;
      day.report("reserveMw", row, hour, held);
      addTo(total, held);
    }
    day.reserveRows.set(hour, day.lp.addRow(requiredMw, total, requiredMw));
  }
}
