import { fileError } from "../../bytes/fileError.ts";
import { count } from "../../text/numbers.ts";
import { hourMs, minuteMs } from "../../timeZone.ts";
import { ambiguity } from "../cells/ambiguity.ts";
import type { DuplicateRule } from "../cells/options.ts";
import type { Rows } from "../layout/readRows.ts";

/** The rows that have a time, earliest first. Rows of one time keep the file's order. */
export function sortRows(utcMs: Float64Array): Uint32Array {
  const order = new Uint32Array(utcMs.length).map((_, row) => row).filter((row) => !Number.isNaN(utcMs[row]));
  const sorted = order.every((row, i) => i === 0 || utcMs[order[i - 1]] <= utcMs[row]);
  return sorted ? order : order.sort((a, b) => utcMs[a] - utcMs[b] || a - b);
}

/** The commonest interval between rows, or null if there is only one time. */
export function findStepMs(
  rows: Rows,
  order: Uint32Array,
  utcMs: Float64Array,
  warnings: string[],
): number | null {
  const counts = new Map<number, number>();
  let [run, runMs, steadyMs, changeRow] = [0, 0, 0, -1];
  for (let i = 1; i < order.length; i++) {
    const exactMs = utcMs[order[i]] - utcMs[order[i - 1]];
    if (exactMs === 0) continue;
    // Loggers drift by seconds.
    const ms = exactMs > 55_000 ? Math.round(exactMs / 30_000) * 30_000 : exactMs;
    counts.set(ms, (counts.get(ms) ?? 0) + 1);
    run = ms === runMs ? run + 1 : 1;
    runMs = ms;
    if (run !== 5) continue;
    if (steadyMs !== 0 && steadyMs !== ms && changeRow < 0) changeRow = order[i - 5];
    steadyMs = ms;
  }
  const steps = [...counts].sort((a, b) => b[1] - a[1] || a[0] - b[0]).map(([ms]) => ms);
  const stepMs = steps.find((ms) => ms <= hourMs);
  if (stepMs === undefined && steps.length > 0 && order.length > 2) {
    throw fileError(
      rows.lines[order[1]],
      `the rows are ${steps[0] / minuteMs} minutes apart, but a series needs a step of an hour or less, with one time to a row.`,
    );
  }
  if (changeRow >= 0)
    warnings.push(
      `The step changes at line ${rows.lines[changeRow]}. Each hour is the mean of the rows that it has.`,
    );
  return stepMs ?? null;
}

/** Leaves one row for each time of each series, in `rows.dropped` and in the values of the row that stays. */
export function mergeDuplicates(
  rows: Rows,
  orders: Uint32Array[],
  utcMs: Float64Array,
  columns: Float64Array[],
  rule: DuplicateRule | undefined,
  warnings: string[],
): void {
  let [times, conflicts, firstConflict] = [0, 0, 0];
  for (const order of orders) {
    const kept = order.filter((row) => !rows.dropped[row]);
    for (let from = 0, to = 1; from < kept.length; from = to++, times++) {
      while (to < kept.length && utcMs[kept[to]] === utcMs[kept[from]]) to++;
      if (to - from === 1) continue;
      const group = Array.from(kept.subarray(from, to));
      const conflicting = mergeValues(group, columns, rule);
      for (const row of group.slice(1))
        rows.dropped[row] = conflicting ? "CONFLICTING_DUPLICATE" : "DUPLICATE";
      if (conflicting && conflicts++ === 0) firstConflict = rows.lines[group[1]];
    }
  }
  if (conflicts === 0 || rule) return;
  if (conflicts > times / 4) {
    const question = `${count(conflicts)} of ${count(times)} times come more than once with different values, as when a file holds several sites or its clock lacks AM and PM`;
    throw ambiguity(question, "duplicates", ["AVERAGE", "FIRST", "LAST"], firstConflict);
  }
  warnings.push(
    `Times that come more than once with different values were averaged: ${count(conflicts)}, from line ${firstConflict}. If the clock follows daylight saving, set timeZone; otherwise see the option duplicates.`,
  );
}

/** Puts what the rule keeps in the group's first row, and returns whether its rows differ. */
function mergeValues(group: number[], columns: Float64Array[], rule: DuplicateRule | undefined): boolean {
  let conflicting = false;
  for (const values of columns) {
    const present = group.map((row) => values[row]).filter((value) => !Number.isNaN(value));
    const distinct = [...new Set(present)];
    conflicting ||= distinct.length > 1;
    const mean = distinct.reduce((sum, value) => sum + value, 0) / distinct.length;
    values[group[0]] =
      (rule === "FIRST" ? present[0] : rule === "LAST" ? present.at(-1) : mean) ?? Number.NaN;
  }
  return conflicting;
}
