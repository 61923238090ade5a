import { dayMs, hourMs } from "../../timeZone.ts";
import type { SeriesOptions } from "../cells/options.ts";
import { parseTimeOfDay } from "../cells/parseStamp.ts";
import { type Column, openTable, type Table } from "../layout/openTable.ts";
import { hasTimes } from "../time/findStampAndIssue.ts";
import { findTimeColumns, isAboutTime, type TimeColumns } from "../time/findTimeColumns.ts";

export interface OpenedSeries {
  table: Table;
  time: TimeColumns;
}

/** A table with a row for each day and a column for each period becomes a series of "value". */
export function openSeries(bytes: Uint8Array, options: SeriesOptions): OpenedSeries {
  const table = openTable(bytes, options);
  const time = findTimeColumns(table, options.timeColumn, options.issueColumn);
  const hasDatesAlone =
    (time.stamp ? !hasTimes(time.stamp) : time.year) && !time.clock && !time.hour && !time.period;
  const cells = hasDatesAlone ? periodColumns(table.columns) : null;
  if (!cells) return { table, time };
  const sample = cells.flatMap(({ sample }) => sample.slice(0, 10));
  const value: Column = { ...cells[0], label: "value", name: "", kind: "number", sample };
  const period: Column = {
    ...cells[1],
    label: `${cells[0].label} to ${cells[cells.length - 1].label}`,
    name: "",
    qualifiers: [],
    sample: [],
  };
  // The other numbers of such a row are its total, mean or peak.
  const others = table.columns.filter(
    (column) => !cells.includes(column) && (column.kind === "text" || isAboutTime(column, time)),
  );
  return {
    table: { ...table, columns: [...others, value], byDay: { table, cells, period, value } },
    time: { ...time, period },
  };
}

/** A run of columns named as a day's periods in order: `1` to `24`, `HE01` to `HE25`, `0:15` to `0:00`. */
function periodColumns(columns: Column[]): Column[] | null {
  const numbers = columns.map(({ name }) =>
    Number(/^(?:h[er]?|hour(?: ending)?|p|period)?[ _]?(\d{1,3})(?:\.0+)?$/i.exec(name)?.[1]),
  );
  const clocksMs = columns.map(
    ({ name }) => (name.includes(":") ? parseTimeOfDay(name)?.ms : undefined) ?? Number.NaN,
  );
  const runs = [
    runOf(columns, numbers, 1, Number.POSITIVE_INFINITY),
    ...[1, 2, 4, 6, 12].map((perHour) => runOf(columns, clocksMs, hourMs / perHour, dayMs)),
  ];
  return runs.find((run) => [24, 25, 48, 50, 96, 144, 288].includes(run.length)) ?? null;
}

function runOf(columns: Column[], places: number[], step: number, cycle: number): Column[] {
  const first = places.findIndex((place) => place === 0 || place === step);
  let end = first + 1;
  while (first >= 0 && places[end] % cycle === (places[end - 1] + step) % cycle) end++;
  return first < 0 ? [] : columns.slice(first, end);
}
