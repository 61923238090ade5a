import type { HourlyReport } from "../../formats/table/cells/report.ts";
import { type Column, type HourlyTableInput, readColumns } from "./readColumns.ts";
import { takeHours } from "./takeHours.ts";

export interface HourlyTable {
  hours: number;
  /** Null for a table with no dates. */
  timesMs: Float64Array | null;
  /** A value is NaN where its column has none. */
  columns: (Omit<Column, "byHour"> & { values: Float64Array; mean: number | null })[];
  report: HourlyReport;
}

export function readHourlyTable(input: HourlyTableInput): HourlyTable {
  const table = readColumns(input, { single: false });
  const times = Float64Array.from(takeHours(table, input).times);
  const columns = table.columns.map(({ name, unit, byHour }) => {
    const values = times.map((ms) => byHour.get(ms) ?? Number.NaN);
    const known = values.filter((value) => !Number.isNaN(value));
    const mean = known.length > 0 ? known.reduce((sum, value) => sum + value, 0) / known.length : null;
    return { name, unit, values, mean };
  });
  return { hours: times.length, timesMs: table.dated ? times : null, columns, report: table.report };
}
