import { UserError } from "../../../userError.ts";
import { excerpt, fileError } from "../../bytes/fileError.ts";
import { count } from "../../text/numbers.ts";
import { dayMs, hourMs, instantsAt, minuteMs, standardZone, zoneOffset } from "../../timeZone.ts";
import type { SeriesOptions } from "../cells/options.ts";
import { calendarMs, parseDate, parseTimeOfDay, splitStamp } from "../cells/parseStamp.ts";
import { namesSeries } from "../layout/findColumn.ts";
import type { Table } from "../layout/openTable.ts";
import { type Rows, readRows } from "../layout/readRows.ts";
import type { TimeColumns } from "./findTimeColumns.ts";
import { numbersOf } from "./readClock.ts";

/** Where a typical year is placed: any year of 365 days would do. */
const typicalYear = "2001";

/** The time of each row since the table's start, for a table with numbered hours, times of day, or nothing at all. */
export function readElapsedMs(
  table: Table,
  rows: Rows,
  time: TimeColumns,
  options: SeriesOptions,
): Float64Array {
  const stepMs = (options.stepMinutes ?? 60) * minuteMs;
  const column = time.clock ?? time.hour ?? time.period;
  if (!options.stepMinutes && (column ? column === time.period : options.start)) {
    table.warnings.push("Each row was taken as one hour. If that is wrong, set stepMinutes.");
  }
  if (!column) return countRows(table, rows).map((place) => place * stepMs);
  let elapsedMs: Float64Array;
  if (column.kind === "number") {
    const numbers = numbersOf(rows, column).map((number) =>
      number >= 0 && number < 1e6 ? number : Number.NaN,
    );
    const first = numbers.some((number) => number < 1) || !numbers.includes(1) ? 0 : 1;
    const minutes = time.minute && numbersOf(rows, time.minute);
    const unitMs = column === time.hour ? hourMs : stepMs;
    elapsedMs = numbers.map((number, row) =>
      Math.round((number - first) * unitMs + (minutes ? minutes[row] % 60 : 0) * minuteMs),
    );
  } else {
    const [cell, meridiem] = [rows.cells(column), time.meridiem && rows.cells(time.meridiem)];
    const read = (row: number): number | undefined =>
      parseTimeOfDay(`${cell(row) || "?"}${meridiem?.(row) ?? ""}`)?.ms;
    elapsedMs = new Float64Array(rows.count).map((_, row) => read(row) ?? Number.NaN);
  }
  if (elapsedMs.some((ms) => ms > dayMs)) return elapsedMs;
  // Times of day start again each midnight, and with each series. Other falls are rows out of order.
  const label = table.columns.find((column) => column.kind === "text" && namesSeries(column));
  const seriesOf = label ? readRows({ ...table, warnings: [] }, [label]).cells(label) : () => "";
  const clocks = new Map<string, { days: number; previousMs: number }>();
  const rolled = elapsedMs.map((ms, row) => {
    if (Number.isNaN(ms)) return ms;
    const { days, previousMs } = clocks.get(seriesOf(row)) ?? { days: 0, previousMs: 0 };
    const day = days + Number(previousMs - ms >= 22 * hourMs);
    clocks.set(seriesOf(row), { days: day, previousMs: ms });
    return ms + day * dayMs;
  });
  return new Set(elapsedMs).size < rows.count - rows.dropped.filter(Boolean).length || column.kind === "clock"
    ? rolled
    : elapsedMs;
}

/** With no times, a row's place is its time, so a damaged row keeps its place and a doubtful one is refused. */
function countRows(table: Table, rows: Rows): Float64Array {
  const last = rows.dropped.findLastIndex((reason) => reason !== "NOT_DATA");
  const stray = rows.dropped.indexOf("NOT_DATA");
  if (stray >= 0 && stray < last) {
    throw fileError(
      rows.lines[stray],
      "text stands among rows that have no times, so the hours after it are unknown: remove it, or write NA for a missing value.",
    );
  }
  // In a single column a blank line may be a missing value, unless every row has one after it.
  const spacing = (row: number): number => rows.lines[row + 1] - rows.lines[row];
  const uneven = rows.dropped.findIndex((_, row) => row < last && spacing(row) !== spacing(0));
  if (uneven > 0) {
    const line = rows.lines[spacing(uneven) > spacing(0) ? uneven : 0] + 1;
    const message =
      "an empty line stands among rows that have no times. Remove it, or write NA for a missing value.";
    if (table.width === 1) throw fileError(line, message);
    table.warnings.push(
      `Empty lines, from line ${line}, were not counted as rows. Write NA for a missing value.`,
    );
  }
  return new Float64Array(rows.count).map((_, row) => (row <= last ? row : Number.NaN));
}

export function parseStart(start: string, zone: string): number {
  const [date, rest] = splitStamp(start.trim()) ?? ["", ""];
  const time = parseTimeOfDay(rest);
  const clockMs = /^\d{4}/.test(date) && time ? parseDate(date, "YEAR_FIRST") + time.ms : Number.NaN;
  if (time && !Number.isNaN(clockMs)) {
    const [utcMs] =
      time.offsetMinutes === null
        ? instantsAt(clockMs, zoneOffset(zone))
        : [clockMs - time.offsetMinutes * minuteMs];
    if (utcMs !== undefined) return utcMs;
  }
  throw new UserError(`start ${excerpt(start)} is not a time in ${zone}: write it as 2024-01-31T00:00.`, {
    field: "start",
  });
}

/** A SAM file holds the year that its first line names, in standard time, and without 29 February if it has 365 days. */
export function readSamTimes(
  table: Table,
  rows: Rows,
  zone: string,
  options: SeriesOptions,
): { utcMs: Float64Array; zone: string } {
  const places = countRows(table, rows);
  const rowCount = places.filter((place) => place >= 0).length;
  let year = table.preamble.map(({ cells }) => cells[4] ?? "").find((cell) => /^\d{4}$/.test(cell));
  if (!year && rowCount === 8760) {
    year = typicalYear;
    table.warnings.push(`This SAM file names no year, so it was read as ${year}. To change that, set start.`);
  }
  const newYearMs = calendarMs(year ?? "", 1, 1);
  if (Number.isNaN(newYearMs)) {
    throw new UserError(
      "The first line of this SAM file names no year: set start to the time of its first row.",
      { field: "start" },
    );
  }
  const days = rowCount % 8784 === 0 ? 366 : 365;
  const stepMs = options.stepMinutes
    ? options.stepMinutes * minuteMs
    : rowCount % (24 * days) === 0
      ? (days * dayMs) / rowCount
      : hourMs;
  if (rowCount * stepMs !== days * dayMs)
    table.warnings.push(
      `The file's ${count(rowCount)} rows are not one whole year. They were counted from 1 January.`,
    );
  const leapDayMs = days === 365 ? calendarMs(year ?? "", 2, 29) : Number.NaN;
  const standard = standardZone(zone, newYearMs);
  const offsetMs = zoneOffset(standard)(newYearMs);
  const utcMs = places.map((place) => {
    const clockMs = newYearMs + Math.round(place * stepMs);
    return clockMs + (clockMs >= leapDayMs ? dayMs : 0) - offsetMs;
  });
  return { utcMs, zone: offsetMs === 0 ? "UTC" : standard };
}
