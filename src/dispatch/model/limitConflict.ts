import { UserError } from "../../userError.ts";
import type { DayModel } from "./dayModel.ts";
import type { Unit } from "./schedule/scheduleUnits.ts";

/** Limits that miss each other by less than this are taken to meet. */
export const TOLERANCE_MW = 1e-7;

/** The day has no dispatch at all. The message is a sentence that gives the cause. */
export class InfeasibleError extends UserError {
  constructor(message: string) {
    super(message, { code: "INFEASIBLE" });
  }
}

export function formatMw(mw: number): string {
  return `${Number(mw.toPrecision(9))} MW`;
}

/** Why some line or unit, taken alone, cannot keep to its own limits; or null if all can. */
export function findLimitConflict({ network, units }: DayModel): string | null {
  const line = network.lines.find(({ minFlowMw, maxFlowMw }) => minFlowMw > maxFlowMw);
  if (line)
    return `From hour 0 on, no flow on branch ${line.row + 1} meets both its rating and its angle limits`;
  for (const unit of units) {
    const conflict = conflictOf(unit);
    if (conflict) return conflict;
  }
  return null;
}

/** Walks through the day with the interval of outputs that the unit can have reached. */
export function conflictOf(unit: Unit): string | null {
  const { minMw, maxMw, startUpLimitMw, shutDownLimitMw } = unit;
  const initialMw = unit.initial?.mw ?? null;
  let wasOn = unit.initial?.on;
  let [lowMw, highMw] = [initialMw ?? -Infinity, initialMw ?? Infinity];
  for (const [hour, isOn] of unit.on.entries()) {
    const subject = `In hour ${hour}, ${unit.label}`;
    if (isOn && wasOn === false) {
      if (minMw > startUpLimitMw + TOLERANCE_MW) {
        return `${subject} cannot start: its start-up limit of ${formatMw(startUpLimitMw)} is below its minimum output of ${formatMw(minMw)}`;
      }
      [lowMw, highMw] = [minMw, Math.min(maxMw, startUpLimitMw)];
    } else if (isOn) {
      lowMw = Math.max(minMw, lowMw - unit.rampDownMwPerHour);
      highMw = Math.min(maxMw, highMw + unit.rampUpMwPerHour);
      if (initialMw !== null && lowMw > highMw + TOLERANCE_MW) {
        const target =
          initialMw < minMw
            ? `up to its minimum of ${formatMw(minMw)}`
            : `down to its maximum of ${formatMw(maxMw)}`;
        return `${subject} cannot ramp from its initial output of ${formatMw(initialMw)} ${target}`;
      }
    } else if (wasOn && lowMw > shutDownLimitMw + TOLERANCE_MW) {
      const cause =
        hour > 0 && lowMw === minMw
          ? "its minimum output is"
          : "its initial output and ramp limit leave it at";
      return `${subject} cannot shut down: ${cause} ${formatMw(lowMw)}, above its shut-down limit of ${formatMw(shutDownLimitMw)}`;
    }
    wasOn = isOn;
  }
  return null;
}
