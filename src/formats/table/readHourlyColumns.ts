import { UserError } from "../../userError.ts";
import { excerpt } from "../bytes/fileError.ts";
import { formatCount } from "../text/formatCount.ts";
import type { HourlyColumnOptions, HourlyColumnsOptions, Unit } from "./cells/options.ts";
import type { HourlySeries, SeriesReport } from "./cells/report.ts";
import { isUnitOf, powerUnits, speedUnits, unsupportedUnit } from "./cells/units.ts";
import { chooseUnit } from "./layout/chooseUnit.ts";
import { findColumn, onlyColumn } from "./layout/findColumn.ts";
import { type Column, openTable, type Table } from "./layout/openTable.ts";
import type { Quantity } from "./readNumbers.ts";
import { readSeries } from "./readSeries.ts";
import { findTimeColumns, isAboutTime } from "./time/findTimeColumns.ts";
import { isDated } from "./time/readTimeAxis.ts";

/** Speeds are in m/s, power in MW and percentages in fractions. A column of no known unit is as the file has it. */
export interface HourlyColumn extends HourlySeries {
  name: string;
}

export interface HourlyColumns {
  /** False for a table with no dates and no `start`. Its first hour then starts at 0 ms, or later if it is numbered so. */
  dated: boolean;
  /** Each has only the hours in which it has a value: go by `hourStartMs`, not by place. */
  columns: HourlyColumn[];
  report: SeriesReport;
}

/** Reads the chosen columns of numbers, or all of them, averaged to hours. */
export function readHourlyColumns(bytes: Uint8Array, options: HourlyColumnsOptions = {}): HourlyColumns {
  const { columns: names } = options;
  return read(bytes, options, (numeric, all) =>
    names?.length ? names.map((name) => findColumn(all, name, "columns")) : numeric,
  );
}

/** Reads one column, which need not be named if there is no other. */
export function readHourlyColumn(bytes: Uint8Array, options: HourlyColumnOptions = {}): HourlyColumns {
  const { column: name } = options;
  return read(bytes, options, (numeric, all) => [
    name
      ? findColumn(all, name, "column")
      : onlyColumn(numeric, "The table has several columns of numbers", "column"),
  ]);
}

function read(
  bytes: Uint8Array,
  options: HourlyColumnOptions,
  choose: (numeric: Column[], all: Column[]) => Column[],
): HourlyColumns {
  const table = openTable(bytes, options);
  const time = findTimeColumns(table, options.timeColumn);
  const dated = isDated(table, time, options);
  const all = table.columns.filter((column) => !isAboutTime(column, time));
  const numeric = all.filter(({ kind }) => kind === "number");
  if (numeric.length === 0) throw new UserError("The table has no column of numbers beside its times.");
  const text = all.find(({ kind }) => kind === "text");
  if (text && !dated && Object.keys(time).length === 0) {
    throw new UserError(
      `The table has no times, and ${excerpt(text.label)} holds text, so it is not a series. If each row is an hour, add an hour column or set start.`,
      { field: "start" },
    );
  }
  const quantities = choose(numeric, all).map((column) => quantityOf(table, column, options.unit));
  const { hourly, report } = readSeries(table, time, quantities, quantities.length, options);
  const columns = hourly.map((series, k) => ({ name: quantities[k].column.label, ...series }));
  const hours = columns.reduce((most, { mean }) => Math.max(most, mean.length), 0);
  for (const { name, mean } of columns.filter(({ mean }) => mean.length < hours).slice(0, 20)) {
    report.warnings.push(
      `${excerpt(name)} has a value in only ${formatCount(mean.length)} of ${formatCount(hours)} hours.`,
    );
  }
  return { dated, columns, report };
}

function quantityOf(table: Table, column: Column, given: Unit | undefined): Quantity {
  const foreign = unsupportedUnit([column.name, ...column.qualifiers].join(" "));
  if (foreign && !given) {
    table.warnings.push(
      `${excerpt(column.label)} is in ${foreign}. It was averaged as it stands, not converted or summed.`,
    );
    return { column, unit: null, isSpeed: false };
  }
  const unit = chooseUnit(
    table,
    column,
    column.unit ? [column.unit] : [...speedUnits, ...powerUnits],
    given,
    "unit",
  );
  return { column, unit, isSpeed: isUnitOf(speedUnits, unit) };
}
