import type { DayModel } from "../../dispatch/model/dayModel.ts";
import type { Schedules } from "./choice.ts";

/** A commitment as numbers, which may be fractions: three tables by unit and hour. They are a master problem's first columns. */
export type Statuses = Float64Array;

export const ON = 0;
export const START = 1;
export const STOP = 2;

export function statusIndex({ units, hours }: DayModel, table: number, unit: number, hour: number): number {
  return (table * units.length + unit) * hours + hour;
}

export function statusCount({ units, hours }: DayModel): number {
  return 3 * units.length * hours;
}

export function toStatuses(model: DayModel, schedules: Schedules): Statuses {
  const statuses = new Float64Array(statusCount(model));
  for (const [u, schedule] of schedules.entries()) {
    let wasOn = model.units[u].initial?.on ?? schedule[0];
    for (const [hour, on] of schedule.entries()) {
      statuses[statusIndex(model, ON, u, hour)] = Number(on);
      if (on !== wasOn) statuses[statusIndex(model, on ? START : STOP, u, hour)] = 1;
      wasOn = on;
    }
  }
  return statuses;
}

export function toSchedules(model: DayModel, statuses: Statuses): Schedules {
  return model.units.map(({ on }, u) => on.map((_, hour) => statuses[statusIndex(model, ON, u, hour)] > 0.5));
}
