import { type FileContent, fileBytes } from "../../formats/bytes/fileContent.ts";
import { excerpt } from "../../formats/bytes/fileError.ts";
import { listed } from "../../formats/table/cells/ambiguity.ts";
import type { HourlyReport } from "../../formats/table/cells/hourlyReport.ts";
import type { HourlyColumnOptions, HourlyColumnsOptions, Unit } from "../../formats/table/cells/options.ts";
import { isUnitOf, powerUnits, speedUnits } from "../../formats/table/cells/units.ts";
import { openTable } from "../../formats/table/layout/openTable.ts";
import { readHourlyColumn, readHourlyColumns } from "../../formats/table/readHourlyColumns.ts";
import { findTimeColumns, isAboutTime } from "../../formats/table/time/findTimeColumns.ts";
import { UserError } from "../../userError.ts";

export interface HourlyTableInput extends HourlyColumnOptions, HourlyColumnsOptions {
  file: FileContent;
  total?: boolean;
  date?: string;
  hours?: number;
}

export interface Column {
  name: string;
  unit: "M_PER_S" | "MW" | "FRACTION" | null;
  /** By the start of each hour that has a value, in order. */
  byHour: Map<number, number>;
}

export interface Columns {
  dated: boolean;
  columns: Column[];
  report: HourlyReport;
}

/** The columns of a table, or their total, over all its hours. With `single`, the choice must come to one column. */
export function readColumns(input: HourlyTableInput, { single }: { single: boolean }): Columns {
  const { file, column, columns: names, total } = input;
  if (column !== undefined && names) throw UserError.about("column", "and columns cannot both be given");
  if (names?.length === 0) throw UserError.about("columns", "is empty; leave it out to read every column");
  if (single && names && names.length > 1 && !total)
    throw UserError.about("columns", `names ${names.length} where one is needed; to add them up, set total`);
  const read = column !== undefined || (single && !names && !total) ? readHourlyColumn : readHourlyColumns;
  const bytes = fileBytes(file);
  const { dated, columns: series, report } = read(bytes, input);
  if (total && !names && column === undefined) {
    const unread = valueColumns(bytes, input).filter((label) => !series.some(({ name }) => name === label));
    if (unread.length > 0)
      report.warnings.push(
        `Left out of the total, as they hold no numbers or mostly text: ${listed(unread)}.`,
      );
  }
  const columns = series.map(({ name, hourStartMs, mean }, k): Column => {
    if (series.findIndex((other) => other.name === name) < k && names)
      throw UserError.about("columns", `names ${excerpt(name)} twice`);
    if (!Number.isFinite(mean.reduce((sum, value) => sum + value * value, 0)))
      throw new UserError(`${excerpt(name)} has numbers too large to work with.`);
    const byHour = new Map(hourStartMs.map((startMs, hour) => [startMs, mean[hour]]));
    return { name, unit: baseUnit(report.columns[k].unit), byHour };
  });
  return {
    dated,
    columns: total && columns.length > 1 ? [addUp(columns, names !== undefined)] : columns,
    report: dated ? report : { ...report, startMs: null, endMs: null },
  };
}

/** The headers of all columns but those of time, whatever they hold. */
function valueColumns(bytes: Uint8Array, options: HourlyColumnOptions): string[] {
  const table = openTable(bytes, options);
  const time = findTimeColumns(table, options.timeColumn);
  return table.columns
    .filter((column) => column.name !== "" && !isAboutTime(column, time))
    .map(({ label }) => label);
}

function baseUnit(unit: Unit | null): Column["unit"] {
  if (unit === null) return null;
  return isUnitOf(speedUnits, unit) ? "M_PER_S" : isUnitOf(powerUnits, unit) ? "MW" : "FRACTION";
}

function addUp(columns: Column[], wereNamed: boolean): Column {
  const choices = columns.map(({ name }) => name);
  const refuse = (problem: string): never => {
    throw new UserError(`${problem}: set columns to those of ${listed(choices)} that total should add up.`, {
      code: "AMBIGUOUS_INPUT",
      field: "columns",
      choices,
    });
  };
  const units = new Set(columns.map(({ unit }) => unit));
  if (wereNamed) units.delete(null);
  if (units.size > 1) refuse("The columns are not all in one kind of unit");
  const subtotal = choices.find((name) => /(?<![a-z])(?:total|sum)(?![a-z])/i.test(name));
  if (subtotal !== undefined && !wereNamed) refuse(`${excerpt(subtotal)} may be a total already`);

  const byHour = new Map<number, number>();
  for (const startMs of columns[0].byHour.keys()) {
    const sum = columns.reduce((sum, column) => sum + (column.byHour.get(startMs) ?? Number.NaN), 0);
    if (!Number.isNaN(sum)) byHour.set(startMs, sum);
  }
  if (byHour.size === 0) refuse("No hour has a value in every column");
  return { name: "total", unit: [...units][0] ?? null, byHour };
}
