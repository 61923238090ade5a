import type { DayProgram } from "../program/dayProgram.ts";
import { combine, constant } from "../program/linearProgram.ts";

/** A flow that can be set anywhere between its limits. What arrives is flow − (lossMw + lossFraction·flow), as in MATPOWER. */
export function addDcLines(day: DayProgram): void {
  for (const { row, from, to, minMw, maxMw, lossMw, lossFraction } of day.model.dcLines) {
    for (let hour = 0; hour < day.model.hours; hour++) {
      const flow = day.addVariable(hour, minMw, maxMw);
      day.inject(hour, from, flow, -1);
      day.inject(hour, to, combine([1 - lossFraction, flow], [-1, constant(lossMw)]));
      day.report("dcFlowMw", row, hour, flow);
    }
  }
}
