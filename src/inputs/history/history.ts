import { hash } from "node:crypto";
import { bytesToFloat64, float64ToBytes } from "../../formats/bytes/float64.ts";
import { isoDate } from "../../formats/isoDate.ts";
import { dayMs, dayStartMs, zoneOffset } from "../../formats/timeZone.ts";
import type { SeriesSpan, StoredHistory } from "../../store/catalogue/sources.ts";
import { HOURS_PER_DAY } from "../../uncertainty/hoursPerDay.ts";

const SIDES = ["forecastMw", "actualMw"] as const;

export type Side = (typeof SIDES)[number];

/** A source's MW by date and then hour from that date's midnight, with NaN where there is none. */
export interface History extends Record<Side, Float64Array> {
  /** The first date, in days from 1970. */
  firstDay: number;
}

export const NO_HISTORY: History = {
  firstDay: 0,
  forecastMw: new Float64Array(),
  actualMw: new Float64Array(),
};

export function dayNumber(date: string): number {
  return Date.parse(date) / dayMs;
}

export function dateOfDay(day: number): string {
  return isoDate(day * dayMs);
}

/** The day after its last. */
export function endDayOf({ firstDay, forecastMw }: History): number {
  return firstDay + forecastMw.length / HOURS_PER_DAY;
}

/** The same history over other days, cut or padded. */
export function overDays(history: History, firstDay: number, endDay: number): History {
  const shift = (firstDay - history.firstDay) * HOURS_PER_DAY;
  const [forecastMw, actualMw] = SIDES.map((side) =>
    new Float64Array((endDay - firstDay) * HOURS_PER_DAY).map(
      (_, t) => history[side][t + shift] ?? Number.NaN,
    ),
  );
  return { firstDay, forecastMw, actualMw };
}

/** One side's MW over a horizon that begins on a day. */
export function overHorizon(history: History, side: Side, day: number, hours: number): Float64Array {
  return overDays(history, day, day + Math.ceil(hours / HOURS_PER_DAY))[side].subarray(0, hours);
}

/** A day of 23 hours is studied for 24, the last of which is the next day's first. */
export function isShortDay(day: number, timeZone: string): boolean {
  const offset = zoneOffset(timeZone);
  return dayStartMs((day + 1) * dayMs, offset) - dayStartMs(day * dayMs, offset) < dayMs;
}

/** What happened over a horizon. A short day's 24th actual is stored only with the next day, whose fit must not see it. */
export function actualsOver(history: History, day: number, hours: number, timeZone: string): number[] {
  const mw = overHorizon(history, "actualMw", day, hours + 1);
  const endsShortDay = (hour: number): boolean =>
    hour % HOURS_PER_DAY === HOURS_PER_DAY - 1 &&
    isShortDay(day + Math.floor(hour / HOURS_PER_DAY), timeZone);
  return Array.from({ length: hours }, (_, hour) => mw[endsShortDay(hour) ? hour + 1 : hour]);
}

/** The stored form, in little-endian Float64: the first day, every forecast, then every actual. It must not change. */
export function packHistory({ firstDay, forecastMw, actualMw }: History): StoredHistory {
  const values = new Float64Array(1 + 2 * forecastMw.length);
  values[0] = firstDay;
  values.set(forecastMw, 1);
  values.set(actualMw, 1 + forecastMw.length);
  const history = new Uint8Array(float64ToBytes(values));
  const span = (mw: Float64Array): SeriesSpan | null => {
    const has = (value: number): boolean => !Number.isNaN(value);
    if (!mw.some(has)) return null;
    const [from, to] = [mw.findIndex(has), mw.findLastIndex(has)].map((t) =>
      dateOfDay(firstDay + Math.floor(t / HOURS_PER_DAY)),
    );
    return { from, to, hours: mw.filter(has).length };
  };
  return {
    history,
    digest: hash("sha256", history),
    summary: { forecast: span(forecastMw), actual: span(actualMw) },
  };
}

export function unpackHistory(bytes: Uint8Array): History {
  const values = bytesToFloat64(bytes);
  const middle = (values.length + 1) / 2;
  return { firstDay: values[0], forecastMw: values.subarray(1, middle), actualMw: values.subarray(middle) };
}
