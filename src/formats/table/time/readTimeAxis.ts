import { UserError } from "../../../userError.ts";
import { dayMs } from "../../timeZone.ts";
import type { DateOrder, SeriesOptions } from "../cells/options.ts";
import type { Table } from "../layout/openTable.ts";
import type { Rows } from "../layout/readRows.ts";
import { declaredTime } from "./declaredTime.ts";
import type { TimeColumns } from "./findTimeColumns.ts";
import { readClock } from "./readClock.ts";
import { parseStart, readElapsedMs, readSamTimes } from "./readUndatedTimes.ts";
import { toInstants } from "./toInstants.ts";

export interface TimeAxis {
  /** NaN where a row has no time. Counted from 0 if the table has no dates and no start. */
  utcMs: Float64Array;
  zone: string | null;
  dateOrder: DateOrder | null;
  /** Whether each time is the end of its row's interval. */
  marksEnd: boolean;
}

export function isDated(table: Table, time: TimeColumns, options: SeriesOptions): boolean {
  return Boolean(time.stamp || time.year || table.isSam || options.start);
}

export function readTimeAxis(table: Table, rows: Rows, time: TimeColumns, options: SeriesOptions): TimeAxis {
  const { warnings } = table;
  const declared = declaredTime(table, Object.values(time));
  const zone = options.timeZone ?? declared.zone ?? options.siteTimeZone ?? "UTC";
  const stampPosition = options.stampPosition ?? declared.stampPosition;
  if (declared.zoneDoubt && !options.timeZone) warnings.push(declared.zoneDoubt);

  if (time.stamp || time.year) {
    if (options.start)
      throw new UserError("start is for files with no dates, and this one has them.", { field: "start" });
    const clock = readClock(rows, time, options.dateOrder ?? declared.dateOrder, options, warnings);
    const marksEnd = stampPosition === "END" && !clock.isIntervalStart;
    if (!stampPosition && !clock.isIntervalStart) warnOfEndStamps(table, rows, time);
    const instants = toInstants(
      rows,
      clock,
      { name: zone, isFirm: Boolean(options.timeZone) },
      marksEnd,
      warnings,
    );
    return { ...instants, dateOrder: clock.dateOrder, marksEnd };
  }
  if (table.isSam && !options.start)
    return { ...readSamTimes(table, rows, zone, options), dateOrder: null, marksEnd: false };

  const elapsedMs = readElapsedMs(table, rows, time, options);
  // Times of day from 01:00 to 24:00 are the ends of their hours.
  const endsDay = elapsedMs.includes(dayMs) && !elapsedMs.includes(0);
  const marksEnd = time.clock?.kind === "clock" && (stampPosition ? stampPosition === "END" : endsDay);
  if (!options.start) return { utcMs: elapsedMs, zone: null, dateOrder: null, marksEnd };
  const firstMs = marksEnd
    ? 0
    : elapsedMs.filter(Number.isFinite).reduce((a, b) => Math.min(a, b), Number.POSITIVE_INFINITY);
  const startMs = parseStart(options.start, zone);
  return { utcMs: elapsedMs.map((ms) => startMs + ms - firstMs), zone, dateOrder: null, marksEnd };
}

function warnOfEndStamps(table: Table, rows: Rows, time: TimeColumns): void {
  const column = time.clock ?? time.stamp;
  const cell = column && rows.cells(column);
  const has2400 = cell && rows.dropped.slice(0, 1500).some((_, row) => /(?:^|[ T])24:00/.test(cell(row)));
  const sign = has2400
    ? "Stamps of 24:00 usually mark"
    : table.preamble[0]?.cells[0] === "TOA5"
      ? "Campbell loggers usually stamp"
      : null;
  if (sign)
    table.warnings.push(
      `${sign} the end of each interval, but these were read as starts. To change that, set stampPosition to END.`,
    );
}
