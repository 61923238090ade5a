import type { Unit } from "./schedule/scheduleUnits.ts";

/** Bounds on a unit's output, by hour. They cross where the unit cannot follow its commitment. */
export interface OutputRange {
  lowerMw: number[];
  upperMw: number[];
}

/** x·Pmin ≤ p ≤ x·Pmax, and the limits that involve one hour's output alone: start-up, shut-down and the first ramp. */
export function outputRange(unit: Unit): OutputRange {
  const { on, initial } = unit;
  const lowerMw = on.map((isOn) => (isOn ? unit.minMw : 0));
  const upperMw = on.map((isOn, hour) => {
    if (!isOn) return 0;
    const starts = (hour === 0 ? initial?.on : on[hour - 1]) === false;
    const stops = on[hour + 1] === false;
    return Math.min(
      unit.maxMw,
      starts ? unit.startUpLimitMw : Infinity,
      stops ? unit.shutDownLimitMw : Infinity,
    );
  });
  if (initial?.on && initial.mw !== null && on[0]) {
    lowerMw[0] = Math.max(lowerMw[0], initial.mw - unit.rampDownMwPerHour);
    upperMw[0] = Math.min(upperMw[0], initial.mw + unit.rampUpMwPerHour);
  }
  return { lowerMw, upperMw };
}

/** `outputRange` carried forwards and backwards along the ramps: exactly the outputs that the unit alone can reach. */
export function reachableRange(unit: Unit): OutputRange {
  const { on, rampUpMwPerHour: up, rampDownMwPerHour: down } = unit;
  const { lowerMw, upperMw } = outputRange(unit);
  for (let hour = 1; hour < on.length; hour++) {
    if (!on[hour - 1] || !on[hour]) continue;
    lowerMw[hour] = Math.max(lowerMw[hour], lowerMw[hour - 1] - down);
    upperMw[hour] = Math.min(upperMw[hour], upperMw[hour - 1] + up);
  }
  for (let hour = on.length - 1; hour > 0; hour--) {
    if (!on[hour - 1] || !on[hour]) continue;
    lowerMw[hour - 1] = Math.max(lowerMw[hour - 1], lowerMw[hour] - up);
    upperMw[hour - 1] = Math.min(upperMw[hour - 1], upperMw[hour] + down);
  }
  return { lowerMw, upperMw };
}

/** Whether a ramp row joins this hour to the one before. */
export function hasRampRow(unit: Unit, hour: number): boolean {
  const limited = unit.rampUpMwPerHour < Infinity || unit.rampDownMwPerHour < Infinity;
  return limited && hour > 0 && unit.on[hour - 1] && unit.on[hour];
}
