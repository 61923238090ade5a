import { formatCount } from "../../text/formatCount.ts";
import { dayMs, instantsAt, minuteMs, standardZone, type ZoneOffset, zoneOffset } from "../../timeZone.ts";
import type { Rows } from "../layout/readRows.ts";
import type { Clock } from "./readClock.ts";

export interface ZoneChoice {
  name: string;
  /** Set by an option, so kept even if the stamps contradict it. */
  isFirm: boolean;
}

/** Turns clock times into UTC instants, and drops the rows that have none. Returns the zone used, if any was. */
export function toInstants(
  rows: Rows,
  clock: Clock,
  zone: ZoneChoice,
  marksEnd: boolean,
  warnings: string[],
): { utcMs: Float64Array; zone: string | null } {
  let name = zone.name;
  let result = convert(clock, zoneOffset(name), marksEnd);
  const [skipped] = result.skipped;
  const standard = skipped === undefined ? name : standardZone(name, clock.clockMs[skipped]);
  if (standard !== name && !zone.isFirm && result.repeated === 0) {
    const retry = convert(clock, zoneOffset(standard), marksEnd);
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
    warnings.push(
      `Only some stamps carry an offset: the other ${formatCount(result.zoned)} were read in ${name}.`,
    );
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

function convert(
  { clockMs, offsetMinutes, elapsedMs }: Clock,
  offset: ZoneOffset,
  marksEnd: boolean,
): Conversion {
  const result: Conversion = {
    utcMs: new Float64Array(clockMs.length).fill(Number.NaN),
    skipped: [],
    zoned: 0,
    repeated: 0,
    unsure: false,
  };
  const { rises, falls } = countTurns(clockMs);
  const direction = falls > rises ? -1 : 1;
  const seen = new Map<number, number>();
  let [previousMs, inSecondPass] = [Number.NaN, false];
  // On all but a few days of the year, one offset serves the whole day.
  let day = Number.NaN;
  let steadyOffsetMs: number | null = null;
  for (let row = 0; row < clockMs.length; row++) {
    const ms = clockMs[row];
    if (Number.isNaN(ms)) continue;
    if (!Number.isNaN(offsetMinutes[row])) {
      result.utcMs[row] = ms - offsetMinutes[row] * minuteMs;
      continue;
    }
    result.zoned++;
    if (elapsedMs) {
      const utcMs = dayStartMs(ms, offset) + elapsedMs[row];
      if (utcMs < dayStartMs(ms + dayMs, offset)) result.utcMs[row] = utcMs;
      else result.skipped.push(row);
      continue;
    }
    const dayOfRow = Math.floor(ms / dayMs);
    if (dayOfRow !== day) {
      day = dayOfRow;
      const offsets = [-1, 0, 1, 2].map((shift) => offset((dayOfRow + shift) * dayMs));
      steadyOffsetMs = offsets.every((offsetMs) => offsetMs === offsets[0]) ? offsets[0] : null;
      [previousMs, inSecondPass] = [Number.NaN, false];
    }
    if (steadyOffsetMs !== null) {
      result.utcMs[row] = ms - steadyOffsetMs;
      continue;
    }
    let instants = instantsAt(ms, offset);
    // An interval can end at the very moment when the clock jumps.
    if (instants.length === 0 && marksEnd) instants = instantsAt(ms - 1, offset).map((utcMs) => utcMs + 1);
    if (instants.length === 2) {
      inSecondPass ||= direction * (ms - previousMs) < 0;
      const visits = seen.get(ms) ?? 0;
      const isSecond = inSecondPass || visits % 2 === 1;
      seen.set(ms, visits + 1);
      result.utcMs[row] = instants[isSecond === direction > 0 ? 1 : 0];
      result.repeated += Number(isSecond);
      previousMs = ms;
    } else {
      if (instants.length === 1) result.utcMs[row] = instants[0];
      else result.skipped.push(row);
      [previousMs, inSecondPass] = [Number.NaN, false];
    }
  }
  result.unsure =
    seen.size > 0 && (result.repeated === 0 || Math.min(rises, falls) > 1 + (rises + falls) / 10);
  return result;
}

/** Where daylight saving skips midnight, the day starts when the clock jumps. */
function dayStartMs(midnightMs: number, offset: ZoneOffset): number {
  return instantsAt(midnightMs, offset)[0] ?? midnightMs - offset(midnightMs - dayMs);
}

function countTurns(clockMs: Float64Array): { rises: number; falls: number } {
  let [rises, falls] = [0, 0];
  for (let row = 1; row < clockMs.length; row++) {
    if (clockMs[row] > clockMs[row - 1]) rises++;
    if (clockMs[row] < clockMs[row - 1]) falls++;
  }
  return { rises, falls };
}
