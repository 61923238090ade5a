import { UserError } from "../../userError.ts";
import { excerpt, fileError } from "../bytes/fileError.ts";
import { formatCount } from "../text/formatCount.ts";
import { assertTimeZone, hourMs, minuteMs, zoneOffset } from "../timeZone.ts";
import type { SeriesOptions } from "./cells/options.ts";
import type { DroppedRows, DropReason, HourlySeries, SeriesReport } from "./cells/report.ts";
import type { Table } from "./layout/openTable.ts";
import { type Rows, readRows, tallyDropped } from "./layout/readRows.ts";
import { findStepMs, mergeDuplicates, sortRows } from "./orderRows.ts";
import { maxSpeedMs, type Numbers, type Quantity, readNumbers } from "./readNumbers.ts";
import type { TimeColumns } from "./time/findTimeColumns.ts";
import { isDated, readTimeAxis } from "./time/readTimeAxis.ts";

export interface Series {
  /** For each quantity, its hours, and its value in each row that was used, in order of time. */
  hourly: HourlySeries[];
  samples: Float64Array[];
  report: SeriesReport;
}

/** The reasons that point to a fault, and what a message says of each. */
const faults = new Map<DropReason, string>([
  ["WRONG_CELL_COUNT", "the wrong number of cells"],
  ["UNREADABLE_TIME", "a date or time that cannot be read"],
  ["NONEXISTENT_TIME", "a time that the zone's clock skips (see timeZone)"],
  ["UNREADABLE_VALUE", "a value that is not a number (see missingValues and decimalMark)"],
  ["IMPLAUSIBLE_VALUE", `a speed outside 0 to ${maxSpeedMs} m/s (check the column and its unit)`],
]);

/** Reads quantities against time. A row is used if it has a value for any of the first `required` of them. */
export function readSeries(
  table: Table,
  time: TimeColumns,
  quantities: Quantity[],
  required: number,
  options: SeriesOptions,
): Series {
  assertOptions(options);
  const { warnings } = table;
  const rows = readRows(table, [
    ...new Set([...Object.values(time), ...quantities.map(({ column }) => column)]),
  ]);
  const { utcMs, zone, dateOrder, marksEnd } = readTimeAxis(table, rows, time, options);
  for (let row = 0; row < rows.count; row++)
    if (Number.isNaN(utcMs[row])) rows.dropped[row] ??= "UNREADABLE_TIME";
  const numbers = quantities.map((quantity) => readNumbers(table, rows, quantity, options));
  dropEmptyRows(rows, numbers.slice(0, required));
  assertMostlyReadable(table, rows, quantities);
  for (const [k, { faults }] of numbers.entries()) {
    const unused = [...faults.keys()].filter((row) => !rows.dropped[row]);
    if (unused.length > 0)
      warnings.push(
        `Unusable cells of ${excerpt(quantities[k].column.label)} were left out: ${formatCount(unused.length)}, from line ${rows.lines[unused[0]]}.`,
      );
  }

  const timed = sortRows(utcMs);
  const stepMs = findStepMs(rows, timed, utcMs, warnings) ?? (options.stepMinutes ?? 60) * minuteMs;
  mergeDuplicates(
    rows,
    timed,
    utcMs,
    numbers.map(({ values }) => values),
    options.duplicates,
    warnings,
  );
  const used = timed.filter((row) => !rows.dropped[row]);
  const offset = zoneOffset(isDated(table, time, options) ? (options.siteTimeZone ?? "UTC") : "UTC");
  const hourStartMs = new Float64Array(used.length).map((_, i) => {
    const ms = utcMs[used[i]] - Number(marksEnd);
    return ms - ((((ms + offset(ms)) % hourMs) + hourMs) % hourMs);
  });
  const samples = numbers.map(({ values }) => new Float64Array(used.length).map((_, i) => values[used[i]]));
  const hourly = samples.map((values) => averageToHours(hourStartMs, values));
  const dropped = tallyDropped(rows);
  warnings.push(...dropWarnings(dropped), ...coverageWarnings(hourly[0], stepMs));
  const shiftMs = marksEnd ? stepMs : 0;
  const report: SeriesReport = {
    encoding: table.encoding,
    columns: quantities.map(({ column, unit }) => ({ name: column.label, unit })),
    timeColumns: Object.values(time).map(({ label }) => label),
    timeZone: zone,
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
  return { hourly, samples, report };
}

function assertOptions({ siteTimeZone, timeZone, stepMinutes }: SeriesOptions): void {
  assertTimeZone(siteTimeZone ?? "UTC", "siteTimeZone");
  assertTimeZone(timeZone ?? "UTC", "timeZone");
  const step = stepMinutes ?? 60;
  if (!(step >= 1 && step <= 60))
    throw new UserError(`stepMinutes must be from 1 to 60, not ${step}.`, { field: "stepMinutes" });
}

function dropEmptyRows(rows: Rows, required: Numbers[]): void {
  for (let row = 0; row < rows.count; row++) {
    if (rows.dropped[row] || required.some(({ values }) => !Number.isNaN(values[row]))) continue;
    rows.dropped[row] = required.find(({ faults }) => faults.has(row))?.faults.get(row) ?? "MISSING_VALUE";
  }
}

/** A few bad rows are damage. Many mean that the table is being read wrongly, and so might the rest be. */
function assertMostlyReadable(table: Table, rows: Rows, quantities: Quantity[]): void {
  const bad = tallyDropped(rows)
    .filter(({ reason }) => faults.has(reason))
    .sort((a, b) => b.rows - a.rows);
  const badCount = bad.reduce((sum, entry) => sum + entry.rows, 0);
  const goodCount = rows.dropped.reduce((sum, reason) => sum + Number(!reason), 0);
  if (badCount > goodCount / 4 && (badCount > 5 || badCount > goodCount)) {
    const [{ reason, rows: count, firstLine }] = bad;
    const text = table.text.split("\n", firstLine)[firstLine - 1];
    throw fileError(
      firstLine,
      `${formatCount(count)} of ${formatCount(rows.count)} rows have ${faults.get(reason)}, as in ${excerpt(text)}.`,
    );
  }
  if (goodCount === 0) throw new UserError(`${excerpt(quantities[0].column.label)} has no values.`);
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

function dropWarnings(dropped: DroppedRows[]): string[] {
  return dropped.map(({ reason, rows, firstLine }) => {
    const what =
      faults.get(reason) ??
      (reason === "MISSING_VALUE"
        ? "a missing value"
        : reason === "NOT_DATA"
          ? "text and no data"
          : "the time of another row");
    return `Dropped ${formatCount(rows)} ${rows === 1 ? "row" : "rows"} with ${what}, from line ${firstLine}.`;
  });
}

function coverageWarnings({ hourStartMs, samples }: HourlySeries, stepMs: number): string[] {
  if (samples.length === 0) return [];
  const spanned = Math.round((hourStartMs[samples.length - 1] - hourStartMs[0]) / hourMs) + 1;
  const thin = samples.filter((count) => count * stepMs < hourMs / 2).length;
  return [
    ...(spanned > samples.length
      ? [
          `No value in ${formatCount(spanned - samples.length)} of the ${formatCount(spanned)} hours that the file spans.`,
        ]
      : []),
    ...(thin > 0
      ? [`Fewer than half the usual rows in ${formatCount(thin)} of ${formatCount(samples.length)} hours.`]
      : []),
  ];
}
