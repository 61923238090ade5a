import { HOURS_PER_DAY } from "../../hoursPerDay.ts";
import type { HistorySource } from "../source.ts";

/** Two weeks hold every day of the week twice, and about a dozen independent errors. */
export const LEAST_HISTORY_DAYS = 14;
/** A day counts towards that with this many hours, so that a solar record may leave out its nights. */
const LEAST_HOURS_IN_DAY = 6;

/** A history made fit to learn from: within its bounds, and with an actual only beside a forecast. */
export interface PastHours extends HistorySource {
  /** The days that count as history, rising. */
  days: number[];
}

/** No actual from `endDay` on is kept. Whatever is fitted sees the history only through this. */
export function pastHours(source: HistorySource, endDay: number): PastHours {
  const bounded = (mw: number): number => Math.max(0, Math.min(source.capacityMw ?? mw, mw));
  const forecastMw = source.forecastMw.map(bounded);
  const actualMw = new Float64Array(endDay * HOURS_PER_DAY).map((_, t) => {
    // A load that reads 0 against a forecast is a meter that failed.
    const isDropout = source.kind === "LOAD" && source.actualMw[t] <= 0 && forecastMw[t] > 0;
    return forecastMw[t] >= 0 && !isDropout ? bounded(source.actualMw[t]) : Number.NaN;
  });
  const days = Array.from({ length: endDay }, (_, day) => day).filter(
    (day) => dayOf(actualMw, day).filter((mw) => mw >= 0).length >= LEAST_HOURS_IN_DAY,
  );
  return { ...source, forecastMw, actualMw, days };
}

export function dayOf(series: Float64Array, day: number): Float64Array {
  return series.subarray(day * HOURS_PER_DAY, (day + 1) * HOURS_PER_DAY);
}

/** The last `count` days of history before `endDay`. Gaps do not count, so a long one empties no window. */
export function lastDays({ days }: PastHours, endDay: number, count: number): number[] {
  const end = days.findLastIndex((day) => day < endDay) + 1;
  return days.slice(Math.max(0, end - count), end);
}

/**
 * Learns from the days before `endDay`. The result gives the quantiles, by hour and then at `TABLE_SCORES`, for up
 * to a day of forecasts as they would be seen at the start of `day`. An hour with no forecast gives NaN.
 */
export type MarginLearner = (endDay: number) => (forecastMw: Float64Array, day: number) => number[][];
