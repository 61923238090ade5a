import { clockTime, counted } from "../../formats/text/phrases.ts";
import { hourMs, localTime } from "../../formats/timeZone.ts";
import { assertWithin, type Limits } from "../checks/limits.ts";
import type { Columns, HourlyTableInput } from "./readColumns.ts";
import { takeHours } from "./takeHours.ts";

export interface Horizon {
  date: string | undefined;
  /** Of each of its hours, with or without a value. */
  startsMs: number[];
  /** One of them, as a message names it. */
  describe(hour: number): string;
}

/** The hours of a table that become a problem's, from hour 0. It adds its warnings to the table's report. */
export function takeHorizon(table: Columns, input: HourlyTableInput, limits: Limits): Horizon {
  const { dated, report } = table;
  const { siteTimeZone = "UTC" } = input;
  const { date, startMs, hours } = takeHours(table, input);
  if (input.hours === undefined)
    assertWithin(
      limits,
      "hours",
      hours,
      "Set date or hours to take part of the table, which spans # hours",
      "date",
    );
  assertWithin(limits, "hours", hours, "hours is #", "hours");

  if (dated && date === undefined && localTime(startMs, siteTimeZone).hour !== 0)
    report.warnings.push(
      `Hour 0 is the table's first, ${clockTime(startMs, siteTimeZone)}, and not a midnight. To take a day, set date.`,
    );
  if (!dated && startMs > 0)
    report.warnings.push(
      `Hour 0 is the table's first with a value, which is ${counted(startMs / hourMs, "hour")} in.`,
    );
  const startsMs = Array.from({ length: hours }, (_, hour) => startMs + hour * hourMs);
  const describe = (hour: number): string =>
    dated ? clockTime(startsMs[hour], siteTimeZone) : `hour ${hour}, counting from 0`;
  return { date, startsMs, describe };
}
