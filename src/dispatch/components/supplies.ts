import type { DayProgram } from "../program/dayProgram.ts";
import { variable } from "../program/linearProgram.ts";

/** An uncertain supply gives anything from its firm share of the scenario's MW to all of them. */
export function addSupplies(day: DayProgram): void {
  const { sources, hours } = day.model;
  for (const [s, source] of sources.entries()) {
    if (source.kind !== "supply") continue;
    for (const [hour, lowerShare] of source.firmShare.entries()) {
      const column = day.lp.addColumn(0, 0);
      const output = variable(column);
      day.sourceColumns[s * hours + hour] = { column, lowerShare };
      day.addCost(hour, output, source.costPerMwh);
      day.inject(hour, source.bus, output);
      if (source.row !== null) day.report("outputMw", source.row, hour, output);
    }
  }
}
