import { excerpt } from "../../formats/bytes/fileError.ts";
import type { HourlyReport } from "../../formats/table/cells/report.ts";
import { counted } from "../../formats/text/phrases.ts";
import { UserError } from "../../userError.ts";
import type { Limits } from "../checks/limits.ts";
import { type Column, type HourlyTableInput, readColumns } from "./readColumns.ts";
import { takeHorizon } from "./takeHorizon.ts";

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
  const { normalise = "NONE", limits } = input;
  const table = readColumns(input, { single: true });
  const { dated, report } = table;
  const [{ name, unit, byHour }] = table.columns;
  const { startsMs, describe } = takeHorizon(table, input, limits);
  const values = startsMs.map((ms, hour) => {
    const value = byHour.get(ms);
    if (value !== undefined) return value;
    throw new UserError(
      `${excerpt(name)} has no value for ${describe(hour)}, and each of the ${counted(startsMs.length, "hour")} taken needs one.`,
    );
  });

  const divisor = divisorOf(normalise, values, byHour);
  const normalised = values.map((value) => value / divisor);
  if (!(divisor > 0 && normalised.every(Number.isFinite)))
    throw UserError.about(
      "normalise",
      `cannot divide by the ${normalise} of ${excerpt(name)}, which is ${divisor}`,
    );
  return { name, unit, startMs: dated ? startsMs[0] : null, values: normalised, divisor, report };
}

function divisorOf(normalise: Normalisation, values: number[], byHour: Column["byHour"]): number {
  if (normalise === "NONE") return 1;
  if (normalise === "MEAN") return values.reduce((sum, value) => sum + value, 0) / values.length;
  return (normalise === "PEAK" ? values : [...byHour.values()]).reduce((most, value) =>
    Math.max(most, value),
  );
}
