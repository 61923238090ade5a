import { HOURS_PER_DAY } from "../../hoursPerDay.ts";
import { sampleQuantiles } from "../../margins/sampleQuantiles.ts";
import { dayOf, LEAST_HISTORY_DAYS, lastDays, type MarginLearner, type PastHours } from "./pastHours.ts";
import { RunningMeans } from "./runningMeans.ts";

/** Long enough for the tails, and short enough that their shape follows the seasons. */
const WINDOW_DAYS = 180;
/** An hour borrows residuals from this many hours on each side. */
const POOLED_HOURS = 1;
/** No hour's spread is taken as less than this share of the day's mean, so that a first error at dawn has a size. */
const LEAST_SPREAD_SHARE = 0.05;
/** In spreads: the most that one day can pull the running bias and spread. */
const LARGEST_PULL = 6;

/** By hour, in units of `errorUnits`. */
interface State {
  bias: Float64Array;
  spread: Float64Array;
}

/**
 * Load and solar, by filtered historical simulation. Each hour of the day has a running bias and spread. A past
 * day's residual is measured against the two as they stood before it, so the residuals' quantiles allow for how
 * wrong those were, and a long window can give the tails while the level follows the last days.
 */
export function hourOfDayMargins(past: PastHours): MarginLearner {
  const { states, residuals } = filterErrors(past);
  return (endDay) => {
    const days = lastDays(past, endDay, WINDOW_DAYS);
    const quantilesFor = (hour: number, isDark: boolean): number[] => {
      const reach = isDark ? 0 : POOLED_HOURS;
      const sample: number[] = [];
      for (const day of days) {
        for (let h = Math.max(0, hour - reach); h <= Math.min(HOURS_PER_DAY - 1, hour + reach); h++) {
          const t = day * HOURS_PER_DAY + h;
          if (!Number.isNaN(residuals[t]) && (past.forecastMw[t] === 0) === isDark) sample.push(residuals[t]);
        }
      }
      return sampleQuantiles(Float64Array.from(sample));
    };
    const known: number[][] = [];
    return (forecastMw, day) => {
      const { bias, spread } = states[past.days.findLastIndex((earlier) => earlier < day) + 1];
      const units = errorUnits(past, forecastMw);
      return Array.from(forecastMw, (forecast, hour) => {
        const isDark = forecast === 0;
        known[2 * hour + Number(isDark)] ??= quantilesFor(hour, isDark);
        const shift = isDark ? 0 : bias[hour];
        return known[2 * hour + Number(isDark)].map(
          (r) => forecast + units[hour] * (shift + spread[hour] * r),
        );
      });
    };
  };
}

/** The MW that each hour's error is measured in. A load's is relative, except where its forecast dips far. */
function errorUnits({ capacityMw }: PastHours, forecastMw: Float64Array): Float64Array {
  const peak = forecastMw.reduce((most, mw) => Math.max(most, mw || 0), 0);
  return forecastMw.map((mw) => capacityMw ?? (Math.max(mw, peak / 4) || 1));
}

/** The state before each day of history and after the last, and each hour's residual. */
function filterErrors(past: PastHours): { states: State[]; residuals: Float64Array } {
  const errorsByDay = past.days.map((day) => {
    const forecastMw = dayOf(past.forecastMw, day);
    const units = errorUnits(past, forecastMw);
    return dayOf(past.actualMw, day).map((actual, hour) => (actual - forecastMw[hour]) / units[hour]);
  });
  const opening = errorsByDay.slice(0, LEAST_HISTORY_DAYS);
  const meanByHour = (of: (error: number, hour: number) => number): Float64Array =>
    new Float64Array(HOURS_PER_DAY).map((_, hour) => {
      const values = opening.map((errors) => of(errors[hour], hour)).filter((value) => !Number.isNaN(value));
      return values.reduce((sum, value) => sum + value, 0) / Math.max(1, values.length);
    });
  const firstBias = meanByHour((error) => error);
  const firstSpread = meanByHour((error, hour) => Math.abs(error - firstBias[hour]));
  const biases = new RunningMeans(firstBias, opening.length, (mean, seen) => Math.abs(seen - mean));
  // Laplace's likelihood, whose scale is the mean absolute deviation.
  let floor = 0;
  const spreads = new RunningMeans(firstSpread, opening.length, (mean, seen) =>
    floor > 0 ? Math.log(mean + floor) + seen / (mean + floor) : 0,
  );
  const now = (): State => {
    const spread = spreads.current();
    floor = (LEAST_SPREAD_SHARE * spread.reduce((sum, value) => sum + value)) / HOURS_PER_DAY;
    return { bias: biases.current(), spread: spread.map((value) => value + floor) };
  };

  const residuals = past.actualMw.map(() => Number.NaN);
  const states = past.days.map((day, i) => {
    const state = now();
    const { bias, spread } = state;
    const forecastMw = dayOf(past.forecastMw, day);
    const deviations = errorsByDay[i].map((error, hour) => error - (forecastMw[hour] === 0 ? 0 : bias[hour]));
    // After errors of 0 alone, a first error has nothing to be measured against but itself.
    residuals.set(
      deviations.map((value, hour) => (spread[hour] > 0 ? value / spread[hour] : Math.sign(value))),
      day * HOURS_PER_DAY,
    );
    if (i < opening.length) return state;
    const pulls = errorsByDay[i].map((error, hour) => {
      const most = LARGEST_PULL * spread[hour] || Number.POSITIVE_INFINITY;
      return Math.max(-most, Math.min(most, error - bias[hour]));
    });
    biases.add(pulls.map((pull, hour) => bias[hour] + pull));
    spreads.add(pulls.map(Math.abs));
    return state;
  });
  return { states: [...states, now()], residuals };
}
