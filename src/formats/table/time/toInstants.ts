import { count } from "../../text/numbers.ts";
import { dayMs, minuteMs, standardZone, type ZoneOffset, zoneOffset } from "../../timeZone.ts";
import type { Rows } from "../layout/readRows.ts";
import type { ZoneChoice } from "./chooseZone.ts";
import { placePeriods, placeStamps } from "./clockChange.ts";
import type { Clock } from "./readClock.ts";

/** What decides between the instants that a clock time may be. */
export interface ClockUse {
  marksEnd: boolean;
  /** Each series, and each issue of a forecast, passes through the repeated hour on its own. */
  runOf(row: number): number | string;
  isMarked(row: number): boolean;
}

/** Turns clock times into UTC instants, and drops the rows that have none. Returns the zone used, if any was. */
export function toInstants(
  rows: Rows,
  clock: Clock,
  zone: ZoneChoice,
  use: ClockUse,
  warnings: string[],
): { utcMs: Float64Array; zone: string | null } {
  let name = zone.name;
  let result = convert(rows, clock, zoneOffset(name), use);
  const [skipped] = result.skipped;
  const standard = skipped === undefined ? name : standardZone(name, clock.clockMs[skipped]);
  if (standard !== name && !zone.isFirm && result.repeated === 0) {
    const retry = convert(rows, clock, zoneOffset(standard), use);
    if (retry.skipped.length < result.skipped.length) {
      warnings.push(
        `Line ${rows.lines[skipped]} has a time that ${name} skips, so the file's clock does not follow daylight saving: it was read as standard time, ${standard}. If that is wrong, set timeZone.`,
      );
      [name, result] = [standard, retry];
    }
  }
  for (const row of result.skipped) rows.dropped[row] ??= "NONEXISTENT_TIME";
  if (result.unsure)
    warnings.push(
      "In the hour that daylight saving repeats, the rows do not show which pass each belongs to: a time's first row was taken as the earlier.",
    );
  const hasOffsets = clock.offsetMinutes.some((minutes) => !Number.isNaN(minutes));
  if (hasOffsets && result.zoned > 0)
    warnings.push(`Only some stamps carry an offset: the other ${count(result.zoned)} were read in ${name}.`);
  return { utcMs: result.utcMs, zone: result.zoned > 0 ? name : null };
}

interface Conversion {
  utcMs: Float64Array;
  skipped: number[];
  /** How many rows needed the zone, and how many fell in the second pass of a repeated hour. */
  zoned: number;
  repeated: number;
  unsure: boolean;
}

function convert(rows: Rows, clock: Clock, offset: ZoneOffset, use: ClockUse): Conversion {
  const { clockMs, offsetMinutes, periods } = clock;
  const utcMs = new Float64Array(clockMs.length).fill(Number.NaN);
  const result: Conversion = { utcMs, skipped: [], zoned: 0, repeated: 0, unsure: false };
  const written = writtenTimes(clock);
  const changeDays = new Map<string, number[]>();
  // On all but a few days of the year, one offset serves the whole day.
  const steadyOffsets = new Map<number, number | null>();
  for (let row = 0; row < clockMs.length; row++) {
    if (Number.isNaN(written[row])) continue;
    if (!Number.isNaN(offsetMinutes[row])) {
      utcMs[row] = written[row];
      continue;
    }
    result.zoned++;
    // A stamp is grouped with its night, which keeps a change at midnight whole.
    const day = Math.floor(clockMs[row] / dayMs + (periods ? 0 : 0.5));
    let steadyMs = steadyOffsets.get(day);
    if (steadyMs === undefined) {
      const offsets = [-2, -1, 0, 1, 2].map((shift) => offset((day + shift) * dayMs));
      steadyMs = offsets.every((offsetMs) => offsetMs === offsets[0]) ? offsets[0] : null;
      steadyOffsets.set(day, steadyMs);
    }
    if (steadyMs !== null && !(periods && periods.elapsedMs[row] >= dayMs))
      utcMs[row] = written[row] - steadyMs;
    else if (steadyMs !== null) result.skipped.push(row);
    else if (!rows.dropped[row]) {
      const key = `${day} ${use.runOf(row)}`;
      if (changeDays.get(key)?.push(row) === undefined) changeDays.set(key, [row]);
    }
  }
  const turnsOfFile = countTurns(changeDays.size > 0 ? written : []);
  for (const dayRows of changeDays.values()) {
    const times = dayRows.map((row) => written[row]);
    const { rises, falls } = times.length > 3 ? countTurns(times) : turnsOfFile;
    const day = { clockMs: times, isMarked: dayRows.map(use.isMarked), direction: falls > rises ? -1 : 1 };
    const placed = periods
      ? placePeriods(day, clockMs[dayRows[0]], periods.stepMs, offset)
      : placeStamps(day, offset, use.marksEnd);
    dayRows.forEach((row, i) => {
      utcMs[row] = placed.utcMs[i];
      if (Number.isNaN(utcMs[row])) result.skipped.push(row);
    });
    result.repeated += placed.repeated;
    const isShuffled = Math.min(rises, falls) > 1 + (rises + falls) / 10;
    result.unsure ||= placed.doubled > 0 && !placed.byMarks && (placed.repeated === 0 || isShuffled);
  }
  return result;
}

/** Each row's time as the file has it, less its offset if it has one. */
export function writtenTimes({ clockMs, offsetMinutes, periods }: Clock): Float64Array {
  return clockMs.map((ms, row) => ms + (periods?.elapsedMs[row] ?? 0) - (offsetMinutes[row] || 0) * minuteMs);
}

function countTurns(clockMs: ArrayLike<number>): { rises: number; falls: number } {
  let [rises, falls] = [0, 0];
  for (let row = 1; row < clockMs.length; row++) {
    if (clockMs[row] > clockMs[row - 1]) rises++;
    if (clockMs[row] < clockMs[row - 1]) falls++;
  }
  return { rises, falls };
}
