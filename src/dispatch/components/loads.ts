import type { DayProgram } from "../program/dayProgram.ts";
import { combine, constant, type Expression, variable } from "../program/linearProgram.ts";

/** Each bus draws its load and its shunt, and may shed the load at the penalty. */
export function addLoads(day: DayProgram): void {
  const { network, sources, hours, loadMw, shuntMw, shedPenalty } = day.model;
  const addShedding = (hour: number, b: number, upperMw: number): Expression => {
    const shed = day.addVariable(hour, 0, upperMw, shedPenalty);
    day.inject(hour, b, shed);
    day.report("shedMwByBus", network.buses[b].row, hour, shed);
    day.count("shedMw", hour, shed);
    return shed;
  };
  for (let hour = 0; hour < hours; hour++) {
    for (const [b, mw] of loadMw[hour].entries()) {
      day.inject(hour, b, constant(mw + shuntMw[hour][b]), -1);
      if (mw > 0) addShedding(hour, b, mw);
    }
    for (const [s, source] of sources.entries()) {
      if (source.kind !== "load") continue;
      // A column held at the scenario's MW, whose reduced cost is then the whole gradient.
      const column = day.lp.addColumn(0, 0);
      day.sourceColumns[s * hours + hour] = { column, lowerShare: 1 };
      for (const [i, share] of source.shares[hour].entries()) {
        const load = variable(column, share);
        day.inject(hour, source.buses[i], load, -1);
        if (share > 0)
          day.lp.addRow(0, combine([1, load], [-1, addShedding(hour, source.buses[i], Infinity)]), Infinity);
      }
    }
  }
}
