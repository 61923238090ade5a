import { UserError } from "../../userError.ts";
import { excerpt, tooLarge } from "../bytes/fileError.ts";
import { count } from "../text/numbers.ts";
import { listed } from "../text/phrases.ts";
import { ambiguity } from "./cells/ambiguity.ts";
import type { HourlyColumnOptions, HourlyColumnsOptions, Unit } from "./cells/options.ts";
import type { HourlySeries, SeriesReport } from "./cells/report.ts";
import { energyUnits, isUnitOf, powerUnits, speedUnits, unsupportedUnit } from "./cells/units.ts";
import { chooseUnit } from "./layout/chooseUnit.ts";
import { columnFinder, findColumn, onlyColumn } from "./layout/findColumn.ts";
import type { Column, Table } from "./layout/openTable.ts";
import type { Quantity } from "./readNumbers.ts";
import { readSeries } from "./readSeries.ts";
import { type OpenedSeries, openSeries } from "./series/openSeries.ts";
import { isNumberedLabel, severalSeries } from "./series/splitSeries.ts";
import { isAboutTime } from "./time/findTimeColumns.ts";
import { isDated } from "./time/readTimeAxis.ts";

/** Speeds are in m/s, power and energy in MW and percentages in fractions. A column of no known unit is as the file has it. */
export interface HourlyColumn extends HourlySeries {
  /** Its header. In a table with a row for each zone or fuel, that zone or fuel, and the header if several are read. */
  name: string;
  /** As the file has it. */
  unit: Unit | null;
}

export interface HourlyColumns {
  /** False for a table with no dates and no `start`. Its first hour then starts at 0 ms, or later if it is numbered so. */
  dated: boolean;
  /** Each has only the hours in which it has a value: go by `hourStartMs`, not by place. */
  columns: HourlyColumn[];
  /** The columns that tell a table's series apart, if it has several. */
  keys: string[];
  report: SeriesReport;
}

/** What the columns are wanted for: all that there are, one alone, or a sum. */
export interface Purpose {
  single?: boolean;
  total?: boolean;
}

const MAX_COLUMNS = 20_000;

/** Reads the chosen columns of numbers, or all of them, averaged to hours. */
export function readHourlyColumns(
  bytes: Uint8Array,
  options: HourlyColumnsOptions & Purpose = {},
): HourlyColumns {
  return readOpenedColumns(openSeries(bytes, options), options);
}

/** The same, for a caller that has looked at the table first. */
export function readOpenedColumns(
  opened: OpenedSeries,
  options: HourlyColumnsOptions & Purpose,
): HourlyColumns {
  const { columns: names } = options;
  return read(opened, options, (numeric, all) =>
    names?.length ? names.map(columnFinder(all, "columns")) : numeric,
  );
}

/** Reads one column, which need not be named if there is no other. */
export function readHourlyColumn(
  bytes: Uint8Array,
  options: HourlyColumnOptions & Purpose = {},
): HourlyColumns {
  const { column: name } = options;
  return read(openSeries(bytes, options), options, (numeric, all) => [
    name
      ? findColumn(all, name, "column")
      : onlyColumn(numeric, "The table has several columns of numbers", "column"),
  ]);
}

function read(
  { table, time }: OpenedSeries,
  options: HourlyColumnOptions & HourlyColumnsOptions & Purpose,
  choose: (numeric: Column[], all: Column[]) => Column[],
): HourlyColumns {
  const dated = isDated(table, time, options);
  const all = table.columns.filter((column) => !isAboutTime(column, time));
  const numbers = all.filter(({ kind }) => kind === "number");
  const measured = numbers.filter((column) => !isNumberedLabel(column) || !namesRows(column));
  const numeric = measured.length > 0 ? measured : numbers;
  if (numeric.length === 0) throw new UserError("The table has no column of numbers beside its times.");
  const text = all.find(({ kind }) => kind === "text");
  if (text && !dated && Object.keys(time).length === 0) {
    throw new UserError(
      `The table has no times, and ${excerpt(text.label)} holds text, so it is not a series. If each row is an hour, add an hour column or set start.`,
      { field: "start" },
    );
  }
  const chosen = choose(numeric, all);
  if (chosen.length > MAX_COLUMNS)
    throw tooLarge(
      `At most ${count(MAX_COLUMNS)} columns can be read at once, not ${count(chosen.length)}.`,
      "columns",
    );
  const quantities = chosen.map((column) => quantityOf(table, column, options));
  const areNamed = options.column !== undefined || options.columns !== undefined;
  const isChosen = new Set(chosen);
  const unread = all.filter((column) => column.name !== "" && !isChosen.has(column));
  const { keys, series, report } = readSeries(table, time, quantities, quantities.length, options);
  const labels = quantities.map(({ column }) => column.label);
  if (series.length > 1 && options.single && !options.total)
    throw severalSeries(
      keys,
      series.map(({ name }) => name),
      ", which total adds up. To take one",
    );
  if (series.length > 1 && options.total && labels.length > 1 && !areNamed)
    throw ambiguity(
      `The rows of each ${excerpt(keys[0].label)} have several columns that could be added up`,
      "column",
      labels,
    );
  const lacking = unread.filter(({ kind }) =>
    options.total ? series.length === 1 && !options.where : kind === "missing",
  );
  if (!areNamed && lacking.length > 0 && (options.total || options.single))
    report.warnings.push(
      `Left out${options.total ? " of the total" : ""}, as they hold no numbers or mostly text: ${listed(lacking.map(({ label }) => label))}.`,
    );
  const columns = series.flatMap(({ name, hourly }) =>
    hourly.map((hours, k) => ({
      name:
        series.length === 1 ? labels[k] : [...name, ...(labels.length > 1 ? [labels[k]] : [])].join(" / "),
      unit: quantities[k].unit,
      ...hours,
    })),
  );
  const hours = columns.reduce((most, { mean }) => Math.max(most, mean.length), 0);
  for (const { name, mean } of columns.filter(({ mean }) => mean.length < hours).slice(0, 20)) {
    report.warnings.push(
      `${excerpt(name)} has a value in only ${count(mean.length)} of ${count(hours)} hours.`,
    );
  }
  return { dated, columns, keys: series.length > 1 ? keys.map(({ label }) => label) : [], report };
}

/** A column called `Area` may hold its load, but an identifier's few values come again and again. */
function namesRows({ name, sample }: Column): boolean {
  return /id$/i.test(name)
    ? sample.every((cell) => /^\d+$/.test(cell))
    : new Set(sample).size <= sample.length / 2 && sample.length > 3;
}

function quantityOf(
  table: Table,
  column: Column,
  { unit: given, holdsFlags }: HourlyColumnOptions,
): Quantity {
  if (holdsFlags && !given) return { column, unit: null, isSpeed: false };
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
    column.unit ? [column.unit] : [...speedUnits, ...powerUnits, ...energyUnits],
    given,
    "unit",
  );
  return { column, unit, isSpeed: isUnitOf(speedUnits, unit) };
}
