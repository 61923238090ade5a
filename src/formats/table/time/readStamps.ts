import { UserError } from "../../../userError.ts";
import { tooLarge } from "../../bytes/fileError.ts";
import { dayMs, minuteMs } from "../../timeZone.ts";
import type { DateOrder } from "../cells/options.ts";
import { parseUngrouped } from "../cells/parseNumber.ts";
import { parseDate, parseTimeOfDay, splitStamp, type TimeOfDay } from "../cells/parseStamp.ts";
import type { Rows } from "../layout/readRows.ts";
import { chooseDateOrder, type WrittenDate } from "./chooseDateOrder.ts";

export interface Stamps {
  /** What the clock showed, as if in UTC. NaN where it is unreadable. */
  clockMs: Float64Array;
  /** NaN where a stamp has none. */
  offsetMinutes: Float32Array;
  dateOrder: DateOrder | null;
}

const maxCachedTimes = 100_000;
const maxDates = 120_000;
/** Day 0 of a spreadsheet's calendar. */
const serialEpochMs = Date.UTC(1899, 11, 30);
const latestMs = Date.UTC(2200, 0, 1);

/** Reads written stamps. Rows repeat their dates and times, so each distinct one is parsed once. */
export function readStamps(
  rows: Rows,
  stampOf: (row: number) => string,
  order: DateOrder | null,
  warnings: string[],
): Stamps {
  const clockMs = new Float64Array(rows.count).fill(Number.NaN);
  const offsetMinutes = new Float32Array(rows.count).fill(Number.NaN);
  const dateOfRow = new Int32Array(rows.count);
  const dates = new Map<string, WrittenDate & { index: number }>();
  const times = new Map<string, TimeOfDay | null>();
  let date: (WrittenDate & { index: number }) | undefined;
  for (let row = 0; row < rows.count; row++) {
    if (rows.dropped[row]) continue;
    const stamp = stampOf(row);
    const sameDate = date && stamp.startsWith(date.text) && !/\d/.test(stamp[date.text.length] ?? "");
    const parts = date && sameDate ? [date.text, stamp.slice(date.text.length)] : splitStamp(stamp);
    if (!parts) continue;
    let time = times.get(parts[1]);
    if (time === undefined) {
      time = parseTimeOfDay(parts[1]);
      if (times.size < maxCachedTimes) times.set(parts[1], time);
    }
    if (!time) continue;
    if (!date || !sameDate) {
      date = dates.get(parts[0]) ?? {
        text: parts[0],
        line: rows.lines[row],
        firstMs: dayMs,
        lastMs: 0,
        index: dates.size,
      };
      if (dates.set(date.text, date).size > maxDates)
        throw tooLarge(`A table may have at most ${maxDates} dates.`);
    }
    date.firstMs = Math.min(date.firstMs, time.ms);
    date.lastMs = Math.max(date.lastMs, time.ms);
    dateOfRow[row] = date.index;
    clockMs[row] = time.ms;
    offsetMinutes[row] = time.offsetMinutes ?? Number.NaN;
  }
  if (new Set([...times.values()].map((time) => time?.offsetMinutes)).size > 8) {
    throw new UserError(
      "The stamps have too many different offsets. If they are ranges, write them as 00:00 - 01:00.",
    );
  }
  const { order: dateOrder, midnightsMs } = chooseDateOrder([...dates.values()], order, warnings);
  for (let row = 0; row < rows.count; row++) clockMs[row] += midnightsMs[dateOfRow[row]];
  return { clockMs, offsetMinutes, dateOrder };
}

/** Rewrites stamps of digits alone as ISO 8601, or as a compact date and a time. The first cells show which they are. */
export function numericStampReader(sample: string[]): (cell: string) => string {
  if (sample.every((cell) => parseUngrouped(cell) < 100_000)) return fromSerial;
  const isCompact = (dateLength: number, orders: DateOrder[]): boolean =>
    orders.some(
      (order) =>
        sample
          .filter((cell) => /^\d+(?:\.0+)?$/.test(cell))
          .map(wholePart)
          .filter(
            (cell) =>
              cell.length % 2 === 0 &&
              cell.length >= dateLength &&
              !Number.isNaN(parseDate(cell.slice(0, dateLength), order)) &&
              parseTimeOfDay(cell.slice(dateLength)),
          ).length >=
        0.9 * sample.length,
    );
  const cut =
    (dateLength: number) =>
    (cell: string): string =>
      `${cell.slice(0, dateLength)} ${wholePart(cell).slice(dateLength)}`;
  const isWholeMinutes =
    sample.length > 1 &&
    sample.every((cell) => Number(cell) % 60 === 0) &&
    /^1\d{9}(?:000)*(?:\.0+)?$/.test(sample[0]);
  if (isWholeMinutes) return fromEpoch;
  if (isCompact(8, ["YEAR_FIRST", "DAY_FIRST", "MONTH_FIRST"])) return cut(8);
  if (isCompact(6, ["YEAR_FIRST", "DAY_FIRST", "MONTH_FIRST"]) && sample[0].length <= 10) return cut(6);
  // Numbers too small for any year after 1973 are not Unix time, and a rounded 2.02E+11 has lost its time.
  return (cell) => (parseUngrouped(cell) >= 1e8 && !/^\d[.,]\d{1,5}e/i.test(cell) ? fromEpoch(cell) : "");
}

function wholePart(cell: string): string {
  return cell.replace(/\.0+$/, "");
}

function fromSerial(cell: string): string {
  const ms = parseUngrouped(cell) * dayMs;
  if (!(ms >= 20_000 * dayMs && ms + serialEpochMs < latestMs)) return "";
  // Five decimals of a day miss the minute by up to half a second.
  const precisionMs = dayMs / 10 ** (cell.split(/[.,]/)[1]?.length ?? 0);
  const minute = Math.round(ms / minuteMs) * minuteMs;
  const rounded = Math.abs(minute - ms) <= precisionMs ? minute : Math.round(ms / 1000) * 1000;
  return new Date(serialEpochMs + rounded).toISOString().slice(0, -1);
}

/** Seconds, milliseconds, microseconds or nanoseconds since 1970, told by their size. */
function fromEpoch(cell: string): string {
  let ms = parseUngrouped(cell) * 1000;
  for (let i = 0; i < 3 && ms >= latestMs; i++) ms /= 1000;
  return ms >= 1e11 && ms < latestMs ? new Date(Math.round(ms)).toISOString() : "";
}
