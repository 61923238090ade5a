import { hourMs } from "../../timeZone.ts";
import type { SeriesOptions } from "../cells/options.ts";
import type { TimeAxis } from "../time/readTimeAxis.ts";

/** MW from the MWh of the rows that are used. The rows with no value show the step too. */
export function toPower(
  energyMwh: Float64Array,
  order: Uint32Array,
  used: Uint32Array,
  { utcMs, marksEnd }: TimeAxis,
  stepMs: number,
  { stepMinutes }: SeriesOptions,
): Float64Array {
  if (stepMinutes) return energyMwh.map((mwh) => (mwh * 60) / stepMinutes);
  const timesMs = Float64Array.from(order, (row) => utcMs[row]).filter((ms, i, all) => ms !== all[i - 1]);
  const lengthsMs = intervalsMs(timesMs, stepMs, marksEnd);
  let at = 0;
  return energyMwh.map((mwh, i) => {
    while (timesMs[at] < utcMs[used[i]]) at++;
    return mwh * (hourMs / lengthsMs[at]);
  });
}

/**
 * How long the interval of each of a series' rows is. A step holds from where it comes four times running, so that a
 * gap is not taken for a long interval, and a file may change from hours to quarters.
 */
function intervalsMs(timesMs: Float64Array, usualMs: number, marksEnd: boolean): Float64Array {
  const gap = (i: number): number => timesMs[i + 1] - timesMs[i];
  const isSteady = (i: number): boolean => gap(i) <= hourMs && [1, 2, 3].every((k) => gap(i + k) === gap(i));
  const first = timesMs.findIndex((_, i) => isSteady(i));
  let stepMs = first < 0 ? usualMs : gap(first);
  return timesMs.map((_, i) => {
    if (isSteady(i - Number(marksEnd))) stepMs = gap(i - Number(marksEnd));
    return stepMs;
  });
}
