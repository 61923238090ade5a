import { LRUCache } from "lru-cache";
import { UserError } from "../userError.ts";
import { excerpt } from "./bytes/fileError.ts";

export const minuteMs = 60_000;
export const hourMs = 60 * minuteMs;
export const dayMs = 24 * hourMs;

/** How far a zone's clock is ahead of UTC at an instant, in milliseconds. */
export type ZoneOffset = (utcMs: number) => number;

export interface LocalTime {
  year: number;
  /** From 1. */
  month: number;
  day: number;
  hour: number;
  minute: number;
}

const zones = new LRUCache<string, ZoneOffset>({ max: 32 });
const maxCachedDays = 50_000;

/** Accepts IANA names (`Europe/Berlin`, `UTC`) and fixed offsets (`+05:30`, `UTC-6`). */
export function assertTimeZone(name: string, field: string): void {
  if (isTimeZone(name)) return;
  throw new UserError(
    `${field} ${excerpt(name)} is not a time zone: use a name such as America/Chicago, or an offset such as +05:30.`,
    { field },
  );
}

export function isTimeZone(name: string): boolean {
  return findZone(name) !== null;
}

export function localTime(utcMs: number, zone: string): LocalTime {
  const clock = new Date(utcMs + zoneOffset(zone)(utcMs));
  return {
    year: clock.getUTCFullYear(),
    month: clock.getUTCMonth() + 1,
    day: clock.getUTCDate(),
    hour: clock.getUTCHours(),
    minute: clock.getUTCMinutes(),
  };
}

export function zoneOffset(zone: string): ZoneOffset {
  const offset = findZone(zone);
  if (!offset) throw new Error(`Unchecked time zone ${zone}`);
  return offset;
}

/**
 * The instants at which a zone's clock shows a time, which is given as if it were UTC. There are none in the hour that
 * daylight saving skips, and two, the earlier first, in the hour that it repeats.
 */
export function instantsAt(clockMs: number, offset: ZoneOffset): number[] {
  const [before, after] = [offset(clockMs - dayMs), offset(clockMs + dayMs)];
  if (before === after) return [clockMs - before];
  return [clockMs - before, clockMs - after].filter((utcMs) => utcMs + offset(utcMs) === clockMs);
}

/** When a day begins, given its midnight as if in UTC. Where daylight saving skips midnight, that is when the clock jumps. */
export function dayStartMs(midnightMs: number, offset: ZoneOffset): number {
  return instantsAt(midnightMs, offset)[0] ?? midnightMs - offset(midnightMs - dayMs);
}

/** The zone's offset without daylight saving in the year of an instant, as a zone of its own, such as `-06:00`. */
export function standardZone(zone: string, utcMs: number): string {
  const year = new Date(utcMs).getUTCFullYear();
  const minutes = Math.round(
    Math.min(...[0, 6].map((month) => zoneOffset(zone)(Date.UTC(year, month, 15)))) / minuteMs,
  );
  return offsetName(minutes);
}

export function offsetName(minutes: number): string {
  const twoDigits = (value: number): string => String(Math.floor(value)).padStart(2, "0");
  return `${minutes < 0 ? "-" : "+"}${twoDigits(Math.abs(minutes) / 60)}:${twoDigits(Math.abs(minutes) % 60)}`;
}

/** The minutes of `+05:30`, `-0600`, `UTC+1`, `GMT` or `Z`; null for anything else. */
export function parseOffsetMinutes(text: string): number | null {
  if (/^(?:Z|UTC|GMT)$/i.test(text)) return 0;
  const match = /^(?:UTC|GMT)? ?([-+−]) ?(\d{1,2})(?::?([0-5]\d))?$/i.exec(text);
  if (!match) return null;
  const minutes = 60 * Number(match[2]) + Number(match[3] ?? 0);
  if (minutes > 14 * 60) return null;
  return match[1] === "+" ? minutes : 0 - minutes;
}

function findZone(name: string): ZoneOffset | null {
  const cached = zones.get(name);
  if (cached) return cached;
  const minutes = parseOffsetMinutes(name);
  const offset = minutes === null ? namedZone(name) : () => minutes * minuteMs;
  if (offset) zones.set(name, offset);
  return offset;
}

function namedZone(name: string): ZoneOffset | null {
  // Intl also takes abbreviations that are not IANA names, and reads BST as Bangladesh.
  if (!/^[a-z]/i.test(name) || /^(?!CET|EET|WET|EST|MST|HST)[a-z]{3}$/i.test(name)) return null;
  try {
    const format = new Intl.DateTimeFormat("en-US", { timeZone: name, timeZoneName: "longOffset" });
    return cachedByDay((utcMs) => {
      const [, sign, hours = 0, minutes = 0, seconds = 0] =
        /GMT([-+−])(\d+):(\d+)(?::(\d+))?/.exec(format.format(utcMs)) ?? [];
      return (sign && sign !== "+" ? -1000 : 1000) * (3600 * +hours + 60 * +minutes + +seconds);
    });
  } catch (error) {
    if (error instanceof RangeError) return null;
    throw error;
  }
}

/** Intl takes microseconds a call, so it is asked once a day, and by bisection on the days when the offset changes. */
function cachedByDay(exact: ZoneOffset): ZoneOffset {
  const days = new Map<number, { before: number; changeMs: number; after: number }>();
  return (utcMs) => {
    const index = Math.floor(utcMs / dayMs);
    let day = days.get(index);
    if (!day) {
      let [low, high] = [index * dayMs, (index + 1) * dayMs];
      const [before, after] = [days.get(index - 1)?.after ?? exact(low), exact(high)];
      while (before !== after && high - low > 1) {
        const middle = Math.floor((low + high) / 2);
        if (exact(middle) === before) low = middle;
        else high = middle;
      }
      if (days.size >= maxCachedDays) days.clear();
      day = { before, changeMs: high, after };
      days.set(index, day);
    }
    return utcMs < day.changeMs ? day.before : day.after;
  };
}
