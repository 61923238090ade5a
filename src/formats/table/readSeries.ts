import { UserError } from "../../userError.ts";
import { listed } from "../text/phrases.ts";
import { assertTimeZone, hourMs, minuteMs, zoneOffset } from "../timeZone.ts";
import type { SeriesOptions, Unit } from "./cells/options.ts";
import type { HourlySeries, SeriesReport } from "./cells/report.ts";
import { energyUnits, isUnitOf } from "./cells/units.ts";
import { coverageWarnings, dropFaultyRows, dropWarnings } from "./faultyRows.ts";
import type { Column, Table } from "./layout/openTable.ts";
import { readRows, tallyDropped } from "./layout/readRows.ts";
import { type Quantity, readNumbers } from "./readNumbers.ts";
import { checkRowUnits } from "./series/checkRowUnits.ts";
import { assertIssueOptions, chooseIssues } from "./series/chooseIssues.ts";
import { chooseRows, parseWhere } from "./series/chooseRows.ts";
import { findStepMs, mergeDuplicates, sortRows } from "./series/orderRows.ts";
import { splitSeries } from "./series/splitSeries.ts";
import { toPower } from "./series/toPower.ts";
import { stampColumns, type TimeColumns } from "./time/findTimeColumns.ts";
import { isDated, readTimeAxis } from "./time/readTimeAxis.ts";

export interface Series {
  /** Its value in each of the key columns. */
  name: string[];
  /** For each quantity, its hours, and its value in each row that was used, in order of time. */
  hourly: HourlySeries[];
  samples: Float64Array[];
}

export interface SeriesTable {
  /** The columns that tell the series apart. With none, there is one series. */
  keys: Column[];
  series: Series[];
  report: SeriesReport;
}

/** Reads quantities against time. A row is used if it has a value for any of the first `required` of them. */
export function readSeries(
  table: Table,
  time: TimeColumns,
  quantities: Quantity[],
  required: number,
  options: SeriesOptions & { total?: boolean; unit?: Unit; speedUnit?: Unit },
): SeriesTable {
  assertOptions(options);
  assertIssueOptions(options, time.issue);
  const { warnings } = table;
  const conditions = parseWhere(table, options.where);
  const read = quantities.flatMap(({ column, across }) => (across ? [column, across] : [column]));
  const rows = readRows(table, [...new Set([...Object.values(time), ...conditions.keys(), ...read])]);
  chooseRows(rows, conditions);
  const { writtenMs, dateOrder, place } = readTimeAxis(table, rows, time, options);
  // A rule for duplicates says what to do with all the rows of one time, whatever tells them apart.
  const byRule = options.duplicates && !options.issue && options.issueLeadHours === undefined;
  const issueColumn = byRule ? undefined : time.issue;
  const issue =
    issueColumn &&
    readTimeAxis(
      { ...table, warnings: [] },
      rows,
      { stamp: issueColumn },
      { ...options, dateOrder: dateOrder ?? options.dateOrder, stampPosition: "START" },
    );
  const issueMs = issue?.writtenMs;
  const split =
    options.duplicates && !options.total
      ? null
      : splitSeries(table, rows, time, read, { writtenMs, issueMs });
  const axis = place((row) => `${split?.ids[row]} ${issueMs?.[row]}`);
  const { utcMs, marksEnd } = axis;
  for (let row = 0; row < rows.count; row++)
    if (Number.isNaN(utcMs[row])) rows.dropped[row] ??= "UNREADABLE_TIME";
  const numbers = quantities.map((quantity) => readNumbers(table, rows, quantity, options));
  dropFaultyRows(table, rows, quantities, numbers, required);

  const [first] = quantities;
  if (required === 1) checkRowUnits(table, rows, first, (options.unit ?? options.speedUnit) !== undefined);

  const timed = sortRows(utcMs);
  const stepMs = findStepMs(rows, timed, utcMs, warnings) ?? (options.stepMinutes ?? 60) * minuteMs;
  const orders = split ? bySeries(timed, split.ids, split.names.length) : [timed];
  // An end belongs to the interval before it, even if a spreadsheet's rounding has put it a moment late.
  const withinMs = marksEnd ? utcMs.map((ms) => ms - Math.min(500, stepMs / 2)) : utcMs;
  if (issueColumn && issue)
    chooseIssues(
      rows,
      orders,
      { column: issueColumn, issuedMs: issue.place((row) => row).utcMs, withinMs },
      options,
      warnings,
    );
  const columns = numbers.map(({ values }) => values);
  mergeDuplicates(rows, orders, utcMs, columns, options.duplicates, warnings);

  const offset = zoneOffset(isDated(table, time, options) ? (options.siteTimeZone ?? "UTC") : "UTC");
  const series = orders.flatMap((order, id): Series[] => {
    const used = order.filter((row) => !rows.dropped[row]);
    const pick = (values: Float64Array): Float64Array =>
      new Float64Array(used.length).map((_, i) => values[used[i]]);
    const hourStartMs = pick(withinMs).map((ms) => ms - ((((ms + offset(ms)) % hourMs) + hourMs) % hourMs));
    const samples = columns.map((values, k) =>
      isUnitOf(energyUnits, quantities[k].unit)
        ? toPower(pick(values), order, used, axis, stepMs, options)
        : pick(values),
    );
    const hourly = samples.map((values) => averageToHours(hourStartMs, values));
    return used.length > 0 ? [{ name: split?.names[id] ?? [], hourly, samples }] : [];
  });
  const energy = quantities
    .filter(({ unit }) => isUnitOf(energyUnits, unit))
    .map(({ column }) => column.label);
  if (energy.length > 0 && stepMs !== hourMs)
    warnings.push(
      `The energy in ${listed(energy)} was divided by the length of each row, mostly ${options.stepMinutes ?? stepMs / minuteMs} minutes, to give MW.`,
    );
  const used = timed.filter((row) => !rows.dropped[row]);
  const dropped = tallyDropped(rows);
  warnings.push(...dropWarnings(dropped), ...coverageWarnings(series[0].hourly[0], stepMs));
  const shiftMs = marksEnd ? stepMs : 0;
  const report: SeriesReport = {
    encoding: table.encoding,
    columns: quantities.map(({ column, unit }) => ({ name: column.label, unit })),
    timeColumns: stampColumns(time).map(({ label }) => label),
    timeZone: axis.zone,
    dateOrder,
    stampPosition: marksEnd ? "END" : "START",
    stepMinutes: stepMs / minuteMs,
    startMs: utcMs[used[0]] - shiftMs,
    endMs: utcMs[used[used.length - 1]] + stepMs - shiftMs,
    rowsRead: rows.count,
    rowsUsed: used.length,
    dropped,
    warnings,
  };
  return { keys: split?.keys ?? [], series, report };
}

function bySeries(order: Uint32Array, ids: Uint32Array, count: number): Uint32Array[] {
  const orders = Array.from({ length: count }, (): number[] => []);
  for (const row of order) orders[ids[row]].push(row);
  return orders.map((rows) => Uint32Array.from(rows));
}

function assertOptions({ siteTimeZone, timeZone, stepMinutes }: SeriesOptions): void {
  assertTimeZone(siteTimeZone ?? "UTC", "siteTimeZone");
  assertTimeZone(timeZone ?? "UTC", "timeZone");
  const step = stepMinutes ?? 60;
  if (!(step >= 1 && step <= 60))
    throw new UserError(`stepMinutes must be from 1 to 60, not ${step}.`, { field: "stepMinutes" });
}

function averageToHours(hourStartMs: Float64Array, values: Float64Array): HourlySeries {
  const series: HourlySeries = { hourStartMs: [], mean: [], samples: [] };
  for (let i = 0; i < values.length; ) {
    const startMs = hourStartMs[i];
    let [sum, count] = [0, 0];
    for (; i < values.length && hourStartMs[i] === startMs; i++) {
      if (Number.isNaN(values[i])) continue;
      sum += values[i];
      count++;
    }
    if (count === 0) continue;
    series.hourStartMs.push(startMs);
    series.mean.push(sum / count);
    series.samples.push(count);
  }
  return series;
}
