import { isTie, type Line } from "../model/schedule/network.ts";
import type { DayProgram } from "../program/dayProgram.ts";
import { combine, constant, type Expression } from "../program/linearProgram.ts";

/** Angles are held in hundredths of a radian, which brings their coefficients near those of the MW columns. */
const RADIANS_PER_ANGLE = 0.01;

/** Bus angles, the flows that they drive, and each bus's balance. It comes last, once all else has injected. */
export function addNetwork(day: DayProgram): void {
  const { buses, lines, references } = day.model.network;
  for (const [hour, injections] of day.injections.entries()) {
    const angles = buses.map(({ island }, b) =>
      references[island] === b ? constant(0) : day.addVariable(hour, -Infinity, Infinity),
    );
    day.flows[hour] = lines.map((line) => {
      const across = combine(
        [1, angles[line.from]],
        [-1, angles[line.to]],
        [-1, constant(line.shiftRadians / RADIANS_PER_ANGLE)],
      );
      const flow = addFlow(day, hour, line, across);
      day.inject(hour, line.from, flow, -1);
      day.inject(hour, line.to, flow);
      day.report("flowMw", line.row, hour, flow);
      return flow;
    });
    day.balanceRows[hour] = injections.map((net) => day.lp.addRow(0, net, 0));
  }
}

/** minFlow ≤ (θ_from − θ_to − shift)/(x·tap) ≤ maxFlow. A tie's law is multiplied through by its reactance. */
function addFlow(day: DayProgram, hour: number, line: Line, across: Expression): Expression {
  const { minFlowMw, maxFlowMw } = line;
  const mwPerAngle = line.mwPerRadian * RADIANS_PER_ANGLE;
  if (isTie(line)) {
    const flow = day.addVariable(hour, minFlowMw, maxFlowMw);
    day.lp.addRow(0, combine([1, across], [-1 / mwPerAngle, flow]), 0);
    return flow;
  }
  const flow = combine([mwPerAngle, across]);
  if (minFlowMw > -Infinity || maxFlowMw < Infinity) day.lp.addRow(minFlowMw, flow, maxFlowMw);
  return flow;
}
