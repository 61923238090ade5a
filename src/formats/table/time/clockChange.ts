import { dayMs, dayStartMs, hourMs, instantsAt, type ZoneOffset } from "../../timeZone.ts";

/** One series' rows of a day on which the clock may change, in the file's order. */
export interface DayRows {
  /** Clock times as if in UTC. */
  clockMs: number[];
  /** Whether the file marks each row as of the second pass. */
  isMarked: boolean[];
  /** 1 if the file runs forward in time, and -1 if it runs back. */
  direction: number;
}

export interface Placed {
  /** NaN for a time that the clock skips. */
  utcMs: number[];
  /** How many rows fall in the repeated hour, and how many in its second pass. */
  doubled: number;
  repeated: number;
  byMarks: boolean;
}

/** Tells the two passes of the repeated hour apart by the file's marks, or else by the order of its rows. */
export function placeStamps(
  { clockMs, isMarked, direction }: DayRows,
  offset: ZoneOffset,
  marksEnd: boolean,
): Placed {
  const nudgeMs = marksEnd && !endsOnNewClock(clockMs, offset) ? 1 : 0;
  const instants = clockMs.map((ms) => instantsAt(ms - nudgeMs, offset).map((utcMs) => utcMs + nudgeMs));
  // A mark on other hours too means summer time, or something else again.
  const byMarks =
    isMarked.includes(true) && isMarked.every((marked, i) => !marked || instants[i].length === 2);
  const placed: Placed = { utcMs: [], doubled: 0, repeated: 0, byMarks };
  const visits = new Map<number, number>();
  let [previousMs, hasTurned] = [Number.NaN, false];
  clockMs.forEach((ms, i) => {
    if (instants[i].length < 2) {
      placed.utcMs.push(instants[i][0] ?? Number.NaN);
      [previousMs, hasTurned] = [Number.NaN, false];
      return;
    }
    hasTurned ||= direction * (ms - previousMs) < 0;
    const comesAgain = hasTurned || (visits.get(ms) ?? 0) % 2 === 1;
    visits.set(ms, (visits.get(ms) ?? 0) + 1);
    placed.utcMs.push(instants[i][Number(byMarks ? isMarked[i] : comesAgain === direction > 0)]);
    placed.doubled++;
    placed.repeated += Number(byMarks ? isMarked[i] : comesAgain);
    previousMs = ms;
  });
  return placed;
}

/**
 * An interval that ends just as the clock changes has two names. By the old clock, as operators mostly write it, the
 * US hours end at 1, 2, 4 in spring and 1, 2, 2, 3 in autumn; by the new one, at 1, 3, 4 and 1, 1, 2, 3.
 */
function endsOnNewClock(clockMs: number[], offset: ZoneOffset): boolean {
  return (
    clockMs.reduce(
      (votes, ms) => votes + instantsAt(ms, offset).length - instantsAt(ms - 1, offset).length,
      0,
    ) > 0
  );
}

/**
 * The starts of numbered periods. Some files count the periods that have passed (1 to 23, 1 to 25), and others name
 * each by the clock, so that a number is skipped or comes again. `clockMs` is midnight plus the periods before.
 */
export function placePeriods(day: DayRows, midnightMs: number, stepMs: number, offset: ZoneOffset): Placed {
  const startMs = dayStartMs(midnightMs, offset);
  const lengthMs = dayStartMs(midnightMs + dayMs, offset) - startMs;
  const elapsedMs = day.clockMs.map((ms) => ms - midnightMs);
  const distinct = new Set(elapsedMs);
  const lastMs = elapsedMs.reduce((a, b) => Math.max(a, b));
  const skipsHour = elapsedMs.some(
    (ms) =>
      ms < lastMs && ms < 4 * hourMs && !distinct.has(ms + stepMs) && distinct.has(ms + stepMs + hourMs),
  );
  // An hour 25 that stands right after an early hour is that hour again.
  const extra = elapsedMs.findIndex(
    (ms, i) =>
      ms >= dayMs &&
      elapsedMs[i - 1] < 4 * hourMs &&
      elapsedMs[i + hourMs / stepMs] === elapsedMs[i - 1] + stepMs,
  );
  const namesByClock =
    lengthMs < dayMs
      ? lastMs >= lengthMs || skipsHour
      : lengthMs > dayMs &&
        (lastMs >= dayMs ? extra >= 0 : distinct.size < elapsedMs.length || lastMs + stepMs === dayMs);
  if (!namesByClock) {
    const utcMs = elapsedMs.map((ms) => (ms < lengthMs ? startMs + ms : Number.NaN));
    return {
      utcMs,
      doubled: 0,
      repeated: elapsedMs.filter((ms) => ms >= dayMs && ms < lengthMs).length,
      byMarks: false,
    };
  }
  const backMs = extra < 0 ? 0 : dayMs + hourMs - (elapsedMs[extra - 1] + stepMs);
  const clockMs = elapsedMs.map((ms) => midnightMs + ms + stepMs - (ms >= dayMs ? backMs : 0));
  const placed = placeStamps({ ...day, clockMs }, offset, true);
  return {
    ...placed,
    utcMs: placed.utcMs.map((ms, i) =>
      elapsedMs[i] < lengthMs + hourMs && (extra >= 0 || elapsedMs[i] < dayMs) ? ms - stepMs : Number.NaN,
    ),
  };
}
