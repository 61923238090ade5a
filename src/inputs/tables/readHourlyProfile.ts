import { excerpt } from "../../formats/bytes/fileError.ts";
import type { HourlyReport } from "../../formats/table/cells/report.ts";
import { clockTime, counted } from "../../formats/text/phrases.ts";
import { hourMs, localTime } from "../../formats/timeZone.ts";
import { UserError } from "../../userError.ts";
import { assertWithin, type Limits } from "../checks/limits.ts";
import { type Column, type HourlyTableInput, readColumns } from "./readColumns.ts";
import { takeHours } from "./takeHours.ts";

export type Normalisation = "NONE" | "PEAK" | "MEAN" | "TABLE_PEAK";

export interface HourlyProfile extends Omit<Column, "byHour"> {
  /** Null for a table with no dates. */
  startMs: number | null;
  values: number[];
  divisor: number;
  report: HourlyReport;
}

/** One column over a horizon. A gap is refused, as closing it up would move every later hour. */
export function readHourlyProfile(
  input: HourlyTableInput & { normalise?: Normalisation; limits: Limits },
): HourlyProfile {
  const { normalise = "NONE", siteTimeZone = "UTC", limits } = input;
  const table = readColumns(input, { single: true });
  const { dated, report } = table;
  const [{ name, unit, byHour }] = table.columns;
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

  const values = Array.from({ length: hours }, (_, hour) => {
    const value = byHour.get(startMs + hour * hourMs);
    if (value !== undefined) return value;
    const when = dated ? clockTime(startMs + hour * hourMs, siteTimeZone) : `hour ${hour}, counting from 0`;
    throw new UserError(
      `${excerpt(name)} has no value for ${when}, and each of the ${counted(hours, "hour")} taken needs one.`,
    );
  });
  if (dated && date === undefined && localTime(startMs, siteTimeZone).hour !== 0)
    report.warnings.push(
      `Hour 0 is the table's first, ${clockTime(startMs, siteTimeZone)}, and not a midnight. To take a day, set date.`,
    );

  const divisor = divisorOf(normalise, values, byHour);
  const normalised = values.map((value) => value / divisor);
  if (!(divisor > 0 && normalised.every(Number.isFinite)))
    throw UserError.about(
      "normalise",
      `cannot divide by the ${normalise} of ${excerpt(name)}, which is ${divisor}`,
    );
  return { name, unit, startMs: dated ? startMs : null, values: normalised, divisor, report };
}

function divisorOf(normalise: Normalisation, values: number[], byHour: Column["byHour"]): number {
  if (normalise === "NONE") return 1;
  if (normalise === "MEAN") return values.reduce((sum, value) => sum + value, 0) / values.length;
  return (normalise === "PEAK" ? values : [...byHour.values()]).reduce((most, value) =>
    Math.max(most, value),
  );
}
