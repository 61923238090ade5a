import { formatMw, TOLERANCE_MW } from "../../dispatch/model/limitConflict.ts";
import { costAt } from "../../dispatch/model/schedule/convexCost.ts";
import type { Unit } from "../../dispatch/model/schedule/scheduleUnits.ts";
import type { Pin } from "../../dispatch/problem/problem.ts";

/** What a unit may do, apart from its minimum times within the day. A reason reads on from "it". */
export interface Freedom {
  /** By hour; null where it may. */
  whyNotOn: (string | null)[];
  whyNotOff: (string | null)[];
  canStart: boolean;
  /** After hour 0, for which `whyNotOff` speaks. */
  canStop: boolean;
}

export function freedomOf(unit: Unit, pins: Pin[]): Freedom {
  const { minMw, maxMw, initial, shutDownLimitMw } = unit;
  const hours = [...unit.on.keys()];
  const [whyNotOn, whyNotOff] = [0, 1].map(() => hours.map((): string | null => null));
  const hold = (on: boolean, when: number[], reason: string): void => {
    for (const hour of when) (on ? whyNotOff : whyNotOn)[hour] ??= reason;
  };
  if (unit.mustRun) hold(true, hours, "must run");
  for (const pin of pins.filter(({ generator }) => generator === unit.row + 1))
    hold(pin.on, pin.hours ?? hours, `is pinned ${pin.on ? "on" : "off"}`);
  if (initial) {
    const [name, owedHours] = initial.on ? ["up", unit.minUpHours] : ["down", unit.minDownHours];
    const owing = hours.filter((hour) => initial.hours + hour < owedHours);
    hold(initial.on, owing, `has not yet served its minimum ${name} time of ${owedHours} h`);
  }
  if (initial?.on && initial.mw !== null) {
    const from = `from its initial output of ${formatMw(initial.mw)}`;
    for (
      let hour = 0, lowMw = initial.mw;
      hour < hours.length && lowMw > shutDownLimitMw + TOLERANCE_MW;
      hour++
    ) {
      hold(true, [hour], `cannot come down to its shut-down limit ${from}`);
      lowMw = Math.max(minMw, lowMw - unit.rampDownMwPerHour);
    }
    const missMw = Math.max(
      initial.mw - unit.rampDownMwPerHour - maxMw,
      minMw - initial.mw - unit.rampUpMwPerHour,
    );
    if (missMw > TOLERANCE_MW) hold(false, [0], `cannot ramp into its range ${from}`);
  }
  const open = hours.filter((hour) => whyNotOn[hour] === null);
  if (maxMw - minMw === Infinity) hold(true, open, "has no Pmin or no Pmax, and so stays on");
  else if (open.length === hours.length && losesNothingByRunning(unit))
    hold(true, hours, "costs nothing to keep on");
  return {
    whyNotOn,
    whyNotOff,
    canStart: minMw <= unit.startUpLimitMw + TOLERANCE_MW,
    canStop: minMw <= shutDownLimitMw + TOLERANCE_MW,
  };
}

/** Whether running all day, at 0 MW if need be, can do all that any other schedule can, at no more cost. */
function losesNothingByRunning(unit: Unit): boolean {
  const { maxMw, initial } = unit;
  return (
    unit.minMw === 0 &&
    costAt(unit.cost, 0) <= 0 &&
    unit.quickStartPrice === null &&
    Math.min(unit.startUpLimitMw, maxMw) <= unit.rampUpMwPerHour &&
    Math.min(unit.shutDownLimitMw, Math.max(maxMw, initial?.mw ?? 0)) <= unit.rampDownMwPerHour &&
    (initial?.on !== false || unit.startUpCosts.every(({ cost }) => cost === 0))
  );
}
