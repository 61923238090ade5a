import { isoDate } from "../../formats/isoDate.ts";
import { dayMs, hourMs, zoneOffset } from "../../formats/timeZone.ts";
import { HOURS_PER_DAY } from "../../uncertainty/hoursPerDay.ts";
import type { WindDay } from "../../uncertainty/wind/speed/windDay.ts";
import { joinedSpeed, type RecordHour } from "./joinSeries.ts";

/** A day of the site's zone that has any value. Only a complete one has 24 speeds that follow the clock. */
export interface RecordDay extends WindDay {
  /** From 1. */
  month: number;
  state: "complete" | "gaps" | "clockChange";
}

export function splitIntoDays(hours: readonly RecordHour[], timeZone: string): RecordDay[] {
  const offset = zoneOffset(timeZone);
  const byMidnight = new Map<number, RecordHour[]>();
  for (const hour of hours) {
    const midnightMs = Math.floor((hour.startMs + offset(hour.startMs)) / dayMs) * dayMs;
    const day = byMidnight.get(midnightMs);
    if (day) day.push(hour);
    else byMidnight.set(midnightMs, [hour]);
  }
  return [...byMidnight].map(([midnightMs, day]) => {
    const clockDay = (utcMs: number): number => Math.floor((utcMs + offset(utcMs)) / dayMs) * dayMs;
    const firstMs = midnightMs - offset(day[0].startMs);
    const lasts24Hours = [-1, 0, HOURS_PER_DAY - 1, HOURS_PER_DAY].every(
      (hour) => (clockDay(firstMs + hour * hourMs) === midnightMs) === (hour >= 0 && hour < HOURS_PER_DAY),
    );
    const isWhole =
      day.length === HOURS_PER_DAY && day.every(({ startMs }, hour) => startMs === firstMs + hour * hourMs);
    const midnight = new Date(midnightMs);
    return {
      date: isoDate(midnight),
      month: midnight.getUTCMonth() + 1,
      speeds: day.map(({ parts }) => joinedSpeed(parts)),
      state: lasts24Hours ? (isWhole ? "complete" : "gaps") : "clockChange",
    };
  });
}
