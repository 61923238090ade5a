import type { HourlyReport } from "../../formats/table/cells/report.ts";
import { counted } from "../../formats/text/phrases.ts";
import type { SourceDescription, StoredHistory } from "../../store/catalogue/sources.ts";
import { HOURS_PER_DAY } from "../../uncertainty/hoursPerDay.ts";
import { assertWithin, type Limits } from "../checks/limits.ts";
import { withinField } from "../checks/withinField.ts";
import type { HourlyTableInput } from "../tables/readColumns.ts";
import {
  dateOfDay,
  endDayOf,
  type History,
  isShortDay,
  NO_HISTORY,
  overDays,
  packHistory,
  type Side,
  unpackHistory,
} from "./history.ts";
import { columnReader, toMwByHour } from "./readHistoryTables.ts";

export interface HistoryTable {
  side: Side;
  /** What its errors are said to be of. */
  field: string;
  table: HourlyTableInput;
}

export interface HistoryUpload {
  source: SourceDescription;
  history?: Uint8Array;
  tables: HistoryTable[];
}

export interface ExtendedHistory extends StoredHistory {
  /** For each table. */
  read: { column: string; hours: number; report: HourlyReport; warnings: string[] }[];
}

/** A difference below this is the rounding of a file that was saved again. */
const SAME_MW = 0.01;

/** Lays each source's tables, in order, over its stored history. Where both have a value, the table's is taken. */
export function extendHistories({
  uploads,
  limits,
}: {
  uploads: HistoryUpload[];
  limits: Limits;
}): ExtendedHistory[] {
  const inZone = ({ table }: HistoryTable, { timeZone }: SourceDescription): HourlyTableInput => ({
    ...table,
    siteTimeZone: table.siteTimeZone ?? timeZone,
  });
  const readColumn = columnReader(
    uploads.flatMap(({ source, tables }) => tables.map((each) => inZone(each, source))),
  );
  return uploads.map(({ source, history: stored, tables }) => {
    let history = stored ? unpackHistory(stored) : NO_HISTORY;
    const read = tables.map((each) =>
      withinField(each.field, () => {
        const table = inZone(each, source);
        const { column, report } = readColumn(table);
        const mwByHour = toMwByHour(column, table, source);
        history = withRoomFor(history, mwByHour, limits);
        const changed = layOver(history, each.side, mwByHour, source.timeZone);
        const from = changed.length > 0 && dateOfDay(Math.floor(changed[0] / HOURS_PER_DAY));
        const replaced = from
          ? [`Replaced ${counted(changed.length, "hour")} that had other values, from ${from}.`]
          : [];
        return {
          column: column.name,
          hours: mwByHour.size,
          report,
          warnings: [...report.warnings, ...replaced],
        };
      }),
    );
    return { ...packHistory(history), read };
  });
}

/** Writes into a history that has room, and returns the hours that had another value. */
function layOver(history: History, side: Side, mwByHour: Map<number, number>, timeZone: string): number[] {
  const [series, first] = [history[side], history.firstDay * HOURS_PER_DAY];
  const changed: number[] = [];
  for (const [hour, mw] of mwByHour) {
    if (Math.abs(series[hour - first] - mw) > SAME_MW) changed.push(hour);
    series[hour - first] = mw;
    const followsShortDay = hour % HOURS_PER_DAY === 0 && isShortDay(hour / HOURS_PER_DAY - 1, timeZone);
    if (side === "forecastMw" && followsShortDay) series[hour - first - 1] = mw;
  }
  return changed;
}

function withRoomFor(history: History, mwByHour: Map<number, number>, limits: Limits): History {
  let [firstDay, endDay] =
    history.forecastMw.length > 0 ? [history.firstDay, endDayOf(history)] : [Infinity, -Infinity];
  for (const hour of mwByHour.keys()) {
    firstDay = Math.min(firstDay, Math.floor(hour / HOURS_PER_DAY));
    endDay = Math.max(endDay, Math.floor(hour / HOURS_PER_DAY) + 1);
  }
  const span = `The history would span # days, from ${dateOfDay(firstDay)} to ${dateOfDay(endDay - 1)}`;
  assertWithin(limits, "historyDays", endDay - firstDay, span);
  return overDays(history, firstDay, endDay);
}
