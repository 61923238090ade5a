import { clockTime, counted } from "../../formats/text/phrases.ts";
import { dayStartMs, hourMs, zoneOffset } from "../../formats/timeZone.ts";
import { HOURS_PER_DAY } from "../../uncertainty/hoursPerDay.ts";
import { UserError } from "../../userError.ts";
import type { Columns, HourlyTableInput } from "./readColumns.ts";

export interface TakenHours {
  date: string | undefined;
  startMs: number;
  /** The length of the span that was asked for, gaps included. */
  hours: number;
  /** The start of each hour within it in which any column has a value. There is at least one. */
  times: number[];
}

/** The span of a table that `date` and `hours` choose. It adds its warnings to the table's report. */
export function takeHours({ dated, columns, report }: Columns, input: HourlyTableInput): TakenHours {
  const { siteTimeZone = "UTC" } = input;
  const date = input.date ?? (dated ? input.day?.date : undefined);
  const asked = input.hours ?? (date === undefined ? undefined : input.day?.hours);
  if (asked !== undefined && asked < 1) throw UserError.about("hours", `must be 1 or more, not ${asked}`);
  if (date !== undefined && !dated)
    throw UserError.about("date", "needs a table with dates; set start to say when its first row begins");
  const all = [...new Set(columns.flatMap(({ byHour }) => [...byHour.keys()]))].sort((a, b) => a - b);
  const lastMs = all[all.length - 1];
  const offset = zoneOffset(siteTimeZone);
  const startMs = date === undefined ? all[0] : dayStartMs(Date.parse(date), offset);
  const hours = asked ?? (date === undefined ? Math.ceil((lastMs - startMs) / hourMs) + 1 : HOURS_PER_DAY);
  const endMs = startMs + hours * hourMs;
  const times = all.filter((ms) => ms >= startMs && ms < endMs);
  if (times.length === 0) {
    const [first, last] = [all[0], lastMs].map((ms) => clockTime(ms, siteTimeZone));
    throw UserError.about("date", `${date} has no values: the table's hours run from ${first} to ${last}`);
  }
  if (date !== undefined && offset(startMs - hourMs) !== offset(times[times.length - 1])) {
    report.warnings.push(
      `The clock of ${siteTimeZone} changes in the span taken, which is ${counted(hours, "consecutive hour")} from the start of ${date}.`,
    );
  }
  return { date, startMs, hours, times };
}
