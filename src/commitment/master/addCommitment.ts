import type { Unit } from "../../dispatch/model/schedule/scheduleUnits.ts";
import type { StatusColumns } from "../../dispatch/program/dayProgram.ts";
import {
  addTo,
  combine,
  constant,
  type Expression,
  type LinearProgram,
  variable,
} from "../../dispatch/program/linearProgram.ts";
import type { Choice } from "../rules/choice.ts";
import { ON, START, STOP, statusCount, statusIndex } from "../rules/statuses.ts";

/** The statuses, their rules and their costs, in the three-binary form. `lp` must be empty. */
export function addCommitment(lp: LinearProgram, { model, freedoms }: Choice): StatusColumns[] {
  for (let i = 0; i < statusCount(model); i++) lp.addColumn(0, 1);
  return model.units.map((unit, u) => {
    const { whyNotOn, whyNotOff, canStart, canStop } = freedoms[u];
    const column = (table: number, hour: number): number => statusIndex(model, table, u, hour);
    const [on, start, stop] = [ON, START, STOP].map((table) =>
      unit.on.map((_, hour) => variable(column(table, hour))),
    );
    for (const hour of on.keys()) {
      const isFree = hour === 0 && !unit.initial;
      if (whyNotOff[hour] !== null) lp.colLower[column(ON, hour)] = 1;
      if (whyNotOn[hour] !== null) lp.colUpper[column(ON, hour)] = 0;
      if (isFree || !canStart) lp.colUpper[column(START, hour)] = 0;
      if (isFree || (hour > 0 && !canStop)) lp.colUpper[column(STOP, hour)] = 0;
      if (isFree) continue;
      const wasOn = on[hour - 1] ?? constant(Number(unit.initial?.on));
      lp.addRow(0, combine([1, on[hour]], [-1, wasOn], [-1, start[hour]], [1, stop[hour]]), 0);
      // Rajan and Takriti's rows: a start within the minimum up time means on, and a stop within the down time off.
      lp.addRow(-Infinity, combine([1, sumBack(start, hour, 0, unit.minUpHours)], [-1, on[hour]]), 0);
      lp.addRow(-Infinity, combine([1, sumBack(stop, hour, 0, unit.minDownHours)], [1, on[hour]]), 1);
      lp.addCost(stop[hour], unit.shutDownCost);
      addStartCost(lp, unit, start[hour], stop, hour);
    }
    return { on, start, stop };
  });
}

/** The sum of the values from `from` hours before `hour` to just short of `to` hours before. */
function sumBack(values: Expression[], hour: number, from: number, to: number): Expression {
  const sum = constant(0);
  for (let back = from; back < to && back <= hour; back++) addTo(sum, values[hour - back]);
  return sum;
}

/** A start is priced cold, less a rebate for each hotter kind, which a stop at the right distance allows. */
function addStartCost(
  lp: LinearProgram,
  unit: Unit,
  start: Expression,
  stop: Expression[],
  hour: number,
): void {
  const { startUpCosts, initial } = unit;
  const coldCost = startUpCosts.at(-1)?.cost ?? 0;
  lp.addCost(start, coldCost);
  const offSinceHours = initial && !initial.on ? initial.hours + hour : Infinity;
  const rebates = constant(0);
  for (const [k, { hoursOff, cost }] of startUpCosts.entries()) {
    if (cost === coldCost) break;
    const [from, to] = [Math.max(k === 0 ? 0 : hoursOff, unit.minDownHours), startUpCosts[k + 1].hoursOff];
    const stops = sumBack(stop, hour, from, to);
    const followsInitial = offSinceHours >= from && offSinceHours < to;
    if (!followsInitial && stops.terms.length === 0) continue;
    const rebate = variable(lp.addColumn(0, 1, cost - coldCost));
    if (!followsInitial) lp.addRow(-Infinity, combine([1, rebate], [-1, stops]), 0);
    addTo(rebates, rebate);
  }
  if (rebates.terms.length > 0) lp.addRow(-Infinity, combine([1, rebates], [-1, start]), 0);
}
