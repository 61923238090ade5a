import { DAY_MS } from "../format/times.ts";

export interface DatedCost {
  date: string;
  /** Its position among the chart's series. */
  series: number;
  name: string;
  /** Null for a day that has no result. */
  expected: number | null;
  low: number | null;
  high: number | null;
  actual: number | null;
  /** Why it has none. */
  fault?: string | null;
  warned?: boolean;
}

/**
 * The last result of each series and day, by date. `run` changes after a day with none, so that no line or band claims
 * to know it.
 */
export function unbrokenRuns(days: DatedCost[]): (DatedCost & { run: number })[] {
  const solved = days.filter(({ expected }) => expected !== null);
  const latest = [...new Map(solved.map((day) => [`${day.series} ${day.date}`, day])).values()];
  let run = 0;
  return latest
    .sort((a, b) => a.series - b.series || a.date.localeCompare(b.date))
    .map((day, i, sorted) => {
      const last = sorted[i - 1];
      if (last?.series !== day.series || Date.parse(day.date) - Date.parse(last.date) > DAY_MS) run++;
      return { ...day, run };
    });
}

const LONGEST_GAP_DAYS = 90;

/** The days around `date`, up to the first long gap on either side. Days of another year would squeeze them to a line. */
export function stretchAround<Day extends { date: string }>(days: Day[], date: string): Day[] {
  const dates = days.map((day) => day.date).sort();
  const starts = dates.filter(
    (each, i) => i === 0 || Date.parse(each) - Date.parse(dates[i - 1]) > LONGEST_GAP_DAYS * DAY_MS,
  );
  const stretchOf = (each: string): number => starts.findLastIndex((start) => start <= each);
  return days.filter((day) => stretchOf(day.date) === stretchOf(date));
}
