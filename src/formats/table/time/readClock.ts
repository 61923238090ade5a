import { UserError } from "../../../userError.ts";
import { excerpt } from "../../bytes/fileError.ts";
import { isoDate } from "../../isoDate.ts";
import { dayMs, hourMs, minuteMs } from "../../timeZone.ts";
import { ambiguity } from "../cells/ambiguity.ts";
import type { DateOrder, SeriesOptions } from "../cells/options.ts";
import { parseUngrouped } from "../cells/parseNumber.ts";
import { calendarMs, monthNumber, splitStamp, withoutPassMark } from "../cells/parseStamp.ts";
import type { Column } from "../layout/openTable.ts";
import type { Rows } from "../layout/readRows.ts";
import { namesEnd } from "./declaredTime.ts";
import type { TimeColumns } from "./findTimeColumns.ts";
import { numericStampReader, readStamps, type Stamps } from "./readStamps.ts";

export interface Clock extends Stamps {
  /** For numbered periods: how far into the day each starts, and how long it is. `clockMs` is then the day's midnight. */
  periods: { elapsedMs: Float64Array; stepMs: number } | null;
  /** Numbered periods and hours are intervals, so their times are already the starts. */
  isIntervalStart: boolean;
}

type Cells = (row: number) => string;
const periodsPerDay = [24, 48, 96, 144, 288, 1440];

/** Puts together each row's date and time, from one column or several. */
export function readClock(
  rows: Rows,
  time: TimeColumns,
  order: DateOrder | null,
  options: SeriesOptions,
  warnings: string[],
): Clock {
  const date = dateCells(rows, time);
  const period = time.hour ? undefined : time.period;
  const numbered = period ?? (time.hour && countsFromOne(rows, time, options) ? time.hour : undefined);
  const clock = numbered && !time.minute ? null : clockCells(rows, time, numbered ? 1 : 0);
  const suffixes = [time.meridiem, time.offset].filter((column) => column !== undefined).map(rows.cells);
  const parts = [
    clock || numbered ? dateAlone(date, time.stamp) : date,
    ...(clock ? [clock] : []),
    ...(clock || !numbered ? suffixes : []),
  ];
  let stampOf =
    parts.length === 1 ? parts[0] : (row: number): string => parts.map((part) => part(row)).join(" ");
  if (!numbered || clock) {
    const stamps = readStamps(rows, stampOf, order, warnings);
    return { ...stamps, periods: null, isIntervalStart: numbered !== undefined };
  }
  const numbers = numbersOf(rows, numbered);
  const unitMs = period ? periodMs(numbers, new Set(rowsOf(rows).map(date)).size, numbered, options) : hourMs;
  const within = intervalsWithinHour(rows, time);
  const stepMs = unitMs / (within?.count ?? 1);
  const first = numbers.includes(0) ? 0 : 1;
  const elapsedMs = numbers.map((number, row) =>
    Number.isInteger(number) && number >= first
      ? (number - first) * unitMs + ((within?.numbers[row] ?? 1) - 1) * stepMs
      : Number.NaN,
  );
  // The order of the dates is judged by how the times run on, so each row is given its hour for that.
  const hourOf = (row: number): number => Math.min(23, Math.floor(elapsedMs[row] / hourMs));
  stampOf = (row) => `${parts[0](row)} ${hourOf(row)}:00`;
  const stamps = readStamps(rows, stampOf, order, warnings);
  stamps.clockMs = stamps.clockMs.map((ms) => Math.floor(ms / dayMs) * dayMs);
  return { ...stamps, periods: { elapsedMs, stepMs }, isIntervalStart: true };
}

/** An Interval beside an Hour counts its quarters, or its five minutes. */
function intervalsWithinHour(
  rows: Rows,
  { hour, period }: TimeColumns,
): { numbers: Float64Array; count: number } | null {
  if (!hour || !period) return null;
  const numbers = numbersOf(rows, period);
  const count = highestOf(numbers);
  return [2, 4, 6, 12].includes(count) && numbers.every((number) => !(number < 1))
    ? { numbers, count }
    : null;
}

export function numbersOf(rows: Rows, column: Column): Float64Array {
  const cell = rows.cells(column);
  return new Float64Array(rows.count).map((_, row) => parseUngrouped(withoutPassMark(cell(row))));
}

function highestOf(numbers: Float64Array): number {
  return numbers.reduce((most, number) => Math.max(most, number || 0), 0);
}

function rowsOf(rows: Rows): number[] {
  return [...rows.dropped.keys()].filter((row) => !rows.dropped[row]);
}

function dateCells(rows: Rows, { stamp, year, month, day, dayOfYear }: TimeColumns): Cells {
  if (stamp) {
    const cell = rows.cells(stamp);
    const rewrite = stamp.kind === "number" ? numericStampReader(stamp.sample) : null;
    return rewrite ? (row) => rewrite(cell(row)) : cell;
  }
  const [years, months, days] = [year, month, day ?? dayOfYear].map((column) =>
    column ? rows.cells(column) : () => "1",
  );
  let [lastKey, lastDate] = ["", ""];
  return (row) => {
    const key = `${years(row)} ${months(row)} ${days(row)}`;
    if (key === lastKey) return lastDate;
    const [yearText, dayNumber] = [years(row).replace(/[.,]0+$/, ""), parseUngrouped(days(row))];
    const ms = day
      ? calendarMs(yearText, monthNumber(months(row)) || parseUngrouped(months(row)), dayNumber)
      : calendarMs(yearText, 1, 1) +
        (dayNumber >= 1 && dayNumber <= 366 ? Math.floor(dayNumber - 1) * dayMs : Number.NaN);
    [lastKey, lastDate] = [key, Number.isNaN(ms) ? "" : isoDate(ms)];
    return lastDate;
  };
}

/** Without the midnight that a spreadsheet adds to a date. */
function dateAlone(date: Cells, stamp: Column | undefined): Cells {
  if (!stamp) return date;
  let [lastCell, lastDate] = ["", ""];
  return (row) => {
    const cell = date(row);
    if (cell !== lastCell) [lastCell, lastDate] = [cell, splitStamp(cell)?.[0] ?? ""];
    return lastDate;
  };
}

/** Hours numbered 1 to 24, or by their ends, are the day's first to last. */
function countsFromOne(rows: Rows, { hour, minute, meridiem }: TimeColumns, options: SeriesOptions): boolean {
  if (!hour || meridiem || options.stampPosition === "START") return false;
  const hours = numbersOf(rows, hour);
  const areEnds = !minute && namesEnd(hour) && hours.every((hour) => !(hour > 25 || hour % 1 > 0));
  return (hours.includes(24) || areEnds) && !hours.includes(0);
}

/** The time of day as text, from a column of text or from numbers. */
function clockCells(
  rows: Rows,
  { clock, hour, minute, second }: TimeColumns,
  firstHour: number,
): Cells | null {
  if (clock && clock.kind !== "number") {
    const cell = rows.cells(clock);
    return (row) => cell(row) || "?";
  }
  const column = clock ?? hour;
  if (!column) return null;
  const numbers = numbersOf(rows, column);
  const highest = highestOf(numbers);
  const [minutes, seconds] = [minute, second].map((part) => part && numbersOf(rows, part));
  const isDigits = !minutes && (highest >= 100 || column.sample.some((cell) => /^0\d{3}/.test(cell)));
  const hasSeconds = highest > 2400 || column.sample.some((cell) => /^\d{6}$/.test(cell));
  if (isDigits) return (row) => String(numbers[row]).padStart(hasSeconds ? 6 : 4, "0");
  // 13.30 is a time where every fraction is a whole number of tens of minutes, and 13.5 is half past.
  if (clock && column.sample.every((cell) => /^\d\d?\.[0-5]\d$/.test(cell))) return rows.cells(column);
  const unitMs = clock && highest < 1 ? dayMs : hourMs;
  return (row) => {
    const ms = (numbers[row] - firstHour) * unitMs;
    const whole = Number.isInteger(numbers[row]) ? ms : Math.round(ms / minuteMs) * minuteMs;
    if (!(whole >= 0)) return "?";
    return `${Math.floor(whole / hourMs)}:${minutes ? minutes[row] : (whole % hourMs) / minuteMs}:${seconds ? seconds[row] : 0}`;
  };
}

function periodMs(numbers: Float64Array, dateCount: number, column: Column, options: SeriesOptions): number {
  if (options.stepMinutes) return options.stepMinutes * minuteMs;
  const count = highestOf(numbers) + Number(numbers.includes(0));
  // The day on which daylight saving ends has an hour more.
  const perDay = periodsPerDay.find((n) => count === n || (dateCount > 1 && count === (n * 25) / 24));
  if (perDay) return dayMs / perDay;
  const choices = periodsPerDay.filter((n) => n >= count).map((n) => String(1440 / n));
  const question = `${excerpt(column.label)} reaches ${count}, which does not show how long a period is`;
  throw choices.length > 0
    ? ambiguity(question, "stepMinutes", choices)
    : new UserError(`${question}: set stepMinutes.`, { field: "stepMinutes" });
}
