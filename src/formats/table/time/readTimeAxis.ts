import { UserError } from "../../../userError.ts";
import { dayMs, hourMs } from "../../timeZone.ts";
import type { DateOrder, SeriesOptions } from "../cells/options.ts";
import { marksSecondPass } from "../cells/parseStamp.ts";
import type { Table } from "../layout/openTable.ts";
import type { Rows } from "../layout/readRows.ts";
import { chooseZone } from "./chooseZone.ts";
import { declaredOrder, declaredPosition } from "./declaredTime.ts";
import { stampColumns, type TimeColumns } from "./findTimeColumns.ts";
import { type Clock, readClock } from "./readClock.ts";
import { parseStart, readElapsedMs, readSamTimes } from "./readUndatedTimes.ts";
import { type ClockUse, toInstants, writtenTimes } from "./toInstants.ts";

export interface TimeAxis {
  /** NaN where a row has no time. Counted from 0 if the table has no dates and no start. */
  utcMs: Float64Array;
  zone: string | null;
  dateOrder: DateOrder | null;
  /** Whether each time is the end of its row's interval. */
  marksEnd: boolean;
}

/** Times are read in two steps, as the rows that share one show the table's series, and those settle the repeated hour. */
export interface WrittenTimes {
  writtenMs: Float64Array;
  dateOrder: DateOrder | null;
  place(runOf: ClockUse["runOf"]): TimeAxis;
}

export function isDated(table: Table, time: TimeColumns, options: SeriesOptions): boolean {
  return Boolean(time.stamp || time.year || table.isSam || options.start);
}

export function readTimeAxis(
  table: Table,
  rows: Rows,
  time: TimeColumns,
  options: SeriesOptions,
): WrittenTimes {
  if (!time.stamp && !time.year) {
    const axis = readUndated(table, rows, time, options);
    return { writtenMs: axis.utcMs, dateOrder: null, place: () => axis };
  }
  if (options.start)
    throw new UserError("start is for files with no dates, and this one has them.", { field: "start" });
  const { warnings } = table;
  const columns = stampColumns(time);
  const clock = readClock(rows, time, options.dateOrder ?? declaredOrder(columns), options, warnings);
  const { dateOrder, clockMs, offsetMinutes } = clock;
  const zonedMs = clockMs.find((ms, row) => !Number.isNaN(ms) && Number.isNaN(offsetMinutes[row]));
  const zone =
    zonedMs === undefined ? { name: "UTC", isFirm: true } : chooseZone(table, columns, options, zonedMs);
  const position = options.stampPosition ?? declaredPosition(table, columns);
  const marksEnd =
    !clock.isIntervalStart && (position ? position === "END" : showsEnds(table, rows, time, clock));
  const flag = time.repeatFlag && rows.cells(time.repeatFlag);
  const cells = columns.map(rows.cells);
  const isMarked = (row: number): boolean =>
    /^(?:y|yes|true|1)$/i.test(flag?.(row) ?? "") || cells.some((cell) => marksSecondPass(cell(row)));
  return {
    writtenMs: writtenTimes(clock),
    dateOrder,
    place: (runOf) => ({
      ...toInstants(rows, clock, zone, { marksEnd, runOf, isMarked }, warnings),
      dateOrder,
      marksEnd,
    }),
  };
}

function readUndated(table: Table, rows: Rows, time: TimeColumns, options: SeriesOptions): TimeAxis {
  const columns = stampColumns(time);
  const zone = (): string => chooseZone(table, columns, options, Date.UTC(2020, 0)).name;
  if (table.isSam && !options.start)
    return { ...readSamTimes(table, rows, zone(), options), dateOrder: null, marksEnd: false };

  const elapsedMs = readElapsedMs(table, rows, time, options);
  const position = options.stampPosition ?? declaredPosition(table, columns);
  // Times of day from 01:00 to 24:00 are the ends of their hours.
  const endsDay = elapsedMs.includes(dayMs) && !elapsedMs.includes(0);
  const marksEnd = time.clock?.kind === "clock" && (position ? position === "END" : endsDay);
  if (!options.start) return { utcMs: elapsedMs, zone: null, dateOrder: null, marksEnd };
  const firstMs = marksEnd
    ? 0
    : elapsedMs.filter(Number.isFinite).reduce((a, b) => Math.min(a, b), Number.POSITIVE_INFINITY);
  const name = zone();
  const startMs = parseStart(options.start, name);
  return { utcMs: elapsedMs.map((ms) => startMs + ms - firstMs), zone: name, dateOrder: null, marksEnd };
}

/** Where no words say which end a stamp marks: days that close with 24:00, or run from one step past midnight to midnight. */
function showsEnds(table: Table, rows: Rows, time: TimeColumns, { clockMs, offsetMinutes }: Clock): boolean {
  let [firstMs, secondMs, lastMs] = [
    Number.POSITIVE_INFINITY,
    Number.POSITIVE_INFINITY,
    Number.NEGATIVE_INFINITY,
  ];
  for (const ms of clockMs) {
    if (ms < firstMs) [firstMs, secondMs] = [ms, firstMs];
    else if (ms > firstMs && ms < secondMs) secondMs = ms;
    if (ms > lastMs) lastMs = ms;
  }
  const stepMs = secondMs - firstMs;
  const openingMs = firstMs - stepMs;
  const [opensDay, spansDays] = [openingMs % dayMs === 0, (lastMs - openingMs) % dayMs === 0];
  // Minutes show it in part of a day too, and in the days of another zone.
  const fillsDays =
    stepMs < hourMs
      ? openingMs % hourMs === 0 && lastMs % hourMs === 0 && (opensDay || spansDays)
      : stepMs === hourMs && opensDay && spansDays;
  const column = time.clock ?? time.stamp;
  const cell = column && rows.cells(column);
  const has2400 =
    cell && clockMs.some((ms, row) => ms % dayMs === 0 && /(?:^|[ T])24:?00(?!\d)/.test(cell(row)));
  // Whole days of UTC also run from 01:00 to 00:00, on a clock that is an hour ahead.
  const mayBeShifted =
    stepMs === hourMs && (offsetMinutes.includes(60) || /utc|gmt|local/i.test(column?.name ?? ""));
  // A record of ends would not open with the last row of a day, or of an hour.
  const opensOnStart = firstMs % (stepMs < hourMs ? hourMs : dayMs) === 0;
  if ((has2400 && !opensOnStart) || (fillsDays && !mayBeShifted)) {
    const sign = has2400 ? "The days close with 24:00" : "The stamps begin one step late and end on the hour";
    table.warnings.push(
      `${sign}, so each stamp was read as the end of its interval. If that is wrong, set stampPosition to START.`,
    );
    return true;
  }
  const sign =
    has2400 || fillsDays
      ? `Stamps ${has2400 ? "of 24:00" : "from 01:00 to 00:00"} often mark`
      : table.preamble[0]?.cells[0] === "TOA5" && "Campbell loggers usually stamp";
  if (sign)
    table.warnings.push(
      `${sign} the end of each interval, but these were read as starts. To change that, set stampPosition to END.`,
    );
  return false;
}
