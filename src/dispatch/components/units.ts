import { hasRampRow, outputRange, reachableRange } from "../model/outputRange.ts";
import { costAt } from "../model/schedule/convexCost.ts";
import type { Unit } from "../model/schedule/scheduleUnits.ts";
import type { DayProgram, StatusColumns } from "../program/dayProgram.ts";
import { addTo, combine, constant, type Expression } from "../program/linearProgram.ts";

const NONE = constant(0);

/** Output and reserve of the units that are on, within their capacity, start-up, shut-down and ramp limits. */
export function addUnits(day: DayProgram): void {
  for (const [u, unit] of day.model.units.entries()) {
    const status = day.statuses[u];
    const reserves = day.unitReserves[u];
    const outputs = status ? addFreeUnit(day, unit, status, reserves) : addFixedUnit(day, unit, reserves);
    for (const [hour, output] of outputs.entries()) {
      day.inject(hour, unit.bus, output);
      day.report("outputMw", unit.row, hour, output);
    }
  }
}

/**
 * With the commitment as constants, the limits that involve one hour are bounds. While on in both hours:
 * −rampDown ≤ p − p(before), and p + reserve − p(before) ≤ rampUp.
 */
function addFixedUnit(day: DayProgram, unit: Unit, reserves: (Expression | undefined)[]): Expression[] {
  const { lp, kind } = day;
  const ownHour = outputRange(unit);
  const { lowerMw, upperMw } = kind === "exact" ? ownHour : reachableRange(unit);
  const outputs = unit.on.map((on, hour) =>
    on ? day.addOutput(hour, unit.cost, lowerMw[hour], upperMw[hour]) : NONE,
  );
  for (const [hour, output] of outputs.entries()) {
    const reserve = reserves[hour];
    const isRamped = hasRampRow(unit, hour);
    if (reserve) {
      const reachableMw =
        isRamped && kind === "relaxed" ? upperMw[hour - 1] + unit.rampUpMwPerHour : Infinity;
      lp.addRow(-Infinity, combine([1, output], [1, reserve]), Math.min(ownHour.upperMw[hour], reachableMw));
    }
    if (!isRamped || kind === "relaxed") continue;
    const step = combine([1, output], [-1, outputs[hour - 1]]);
    day.joiningRows.push(lp.addRow(-unit.rampDownMwPerHour, step, reserve ? Infinity : unit.rampUpMwPerHour));
    if (reserve)
      day.joiningRows.push(lp.addRow(-Infinity, combine([1, step], [1, reserve]), unit.rampUpMwPerHour));
  }
  return outputs;
}

/**
 * With the commitment as columns, in the tight form of Knueven, Ostrowski and Watson (2020): output is Pmin·on plus
 * the segments above Pmin, and a start or a coming stop takes away the part of each that lies above its limit.
 * Pmin and Pmax must be finite.
 */
function addFreeUnit(
  day: DayProgram,
  unit: Unit,
  status: StatusColumns,
  reserves: (Expression | undefined)[],
): Expression[] {
  const { minMw, maxMw, cost } = unit;
  const aboveMin = status.on.map((on, hour) => {
    const sum = constant(0);
    day.addCost(hour, on, costAt(cost, minMw));
    for (const { fromMw, toMw, slope } of cost) {
      const segment = day.addVariable(hour, 0, toMw - fromMw, slope);
      limitBand(day, unit, status, hour, segment, fromMw, toMw);
      addTo(sum, segment);
    }
    const reserve = reserves[hour];
    if (reserve) limitBand(day, unit, status, hour, combine([1, sum], [1, reserve]), minMw, maxMw);
    return sum;
  });
  addFreeRamps(day, unit, status, aboveMin, reserves);
  return aboveMin.map((above, hour) => combine([minMw, status.on[hour]], [1, above]));
}

/** Holds `mw` to the part of the band from `fromMw` to `toMw` that the unit can use in that hour. */
function limitBand(
  { lp }: DayProgram,
  unit: Unit,
  { on, start, stop }: StatusColumns,
  hour: number,
  mw: Expression,
  fromMw: number,
  toMw: number,
): void {
  // A limit below Pmin takes away more than the lowest band has, which forbids the start or stop.
  const lostAbove = (limitMw: number): number =>
    Math.max(0, toMw - (fromMw === unit.minMw ? limitMw : Math.max(limitMw, fromMw)));
  const [atStart, atStop] = [lostAbove(unit.startUpLimitMw), lostAbove(unit.shutDownLimitMw)];
  // A unit that may run for one hour starts and stops at once, and then loses only the greater part.
  const losses =
    unit.minUpHours > 1 || atStart === 0 || atStop === 0
      ? [[atStart, atStop]]
      : [
          [atStart, Math.max(0, atStop - atStart)],
          [Math.max(0, atStart - atStop), atStop],
        ];
  for (const [byStart, byStop] of losses) {
    const excess = combine(
      [1, mw],
      [fromMw - toMw, on[hour]],
      [byStart, start[hour]],
      [byStop, stop[hour + 1] ?? NONE],
    );
    lp.addRow(-Infinity, excess, 0);
  }
}

function addFreeRamps(
  day: DayProgram,
  unit: Unit,
  { on, start, stop }: StatusColumns,
  aboveMin: Expression[],
  reserves: (Expression | undefined)[],
): void {
  const { minMw, maxMw, initial, rampUpMwPerHour: up, rampDownMwPerHour: down } = unit;
  const initialMw = initial?.on ? initial.mw : null;
  const lastHour = day.kind === "exact" ? on.length - 1 : 0;
  for (let hour = initialMw === null ? 1 : 0; hour <= lastHour; hour++) {
    const [before, wasOn] =
      hour > 0 ? [aboveMin[hour - 1], on[hour - 1]] : [constant((initialMw as number) - minMw), constant(1)];
    const [lowestMw, highestMw] = hour > 0 ? [minMw, maxMw] : [initialMw as number, initialMw as number];
    const rows: Expression[] = [];
    if (up < maxMw - lowestMw) {
      const rise = combine([1, aboveMin[hour]], [1, reserves[hour] ?? NONE]);
      // From a known output, the row is a plain bound while on.
      if (hour === 0) rows.push(combine([1, rise], [-(before.constant + up), on[0]]));
      else {
        const startMw = Math.min(unit.startUpLimitMw, maxMw) - minMw;
        rows.push(combine([1, rise], [-1, before], [-up, on[hour]], [up - startMw, start[hour]]));
      }
    }
    const stopMw = Math.min(unit.shutDownLimitMw, highestMw) - minMw;
    if (down < highestMw - minMw) {
      rows.push(combine([1, before], [-1, aboveMin[hour]], [-down, wasOn], [down - stopMw, stop[hour]]));
    } else if (hour === 0 && unit.shutDownLimitMw < highestMw) {
      rows.push(stop[0]);
    }
    for (const excess of rows) {
      const row = day.lp.addRow(-Infinity, excess, 0);
      if (hour > 0) day.joiningRows.push(row);
    }
  }
}
