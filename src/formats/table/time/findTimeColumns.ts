import { excerpt } from "../../bytes/fileError.ts";
import { parseUngrouped } from "../cells/parseNumber.ts";
import { monthNumber, zoneMinutes } from "../cells/parseStamp.ts";
import { findColumn, headerWords } from "../layout/findColumn.ts";
import type { Column, Table } from "../layout/openTable.ts";
import { findStampAndIssue, hasTimes, holdsStamps, mostly } from "./findStampAndIssue.ts";
import { zoneInColumn } from "./zoneNames.ts";

const partNames = {
  year: /^(?:year|yr|y|yy|yyyy|jahr|ann[eé]e|a[nñ]o|anno|jaar)$/,
  month: /^(?:month|mon|mo|mm|m|monat|mois|mes|mese|maand)$/,
  day: /^(?:day|dy|dd|d|day of month|tag|jour|d[ií]a|giorno|dag)$/,
  dayOfYear: /^(?:doy|day of year|julian day|jday)$/,
  hour: /^(?:hours?|hr|hh|h|he|(?:hour|hr) (?:end|begin|start|of day|index|number)\w*|(?:delivery|trading|opr|operating|market) (?:hour|hr)(?: ending)?|hourending|stunde|heure|hora|ora|uur)$/,
  minute: /^(?:minutes?|min|mn|mi|mm|minuto)$/,
  second: /^(?:seconds?|sec|ss)$/,
  period: /^(?:(?:settlement |trading )?period(?: ?id)?|(?:delivery |opr )?interval)$/,
};
type Part = keyof typeof partNames;
const partRanges: Partial<Record<Part, [number, number]>> = {
  month: [1, 12],
  day: [1, 366],
  minute: [0, 60],
};

/** The columns that together give a row's time. All may be absent. */
export interface TimeColumns extends Partial<Record<Part, Column>> {
  /** A date, with or without a time. */
  stamp?: Column;
  /** A time of day, as text or as a number. */
  clock?: Column;
  meridiem?: Column;
  offset?: Column;
  /** Says yes in the second pass of the hour that daylight saving repeats. */
  repeatFlag?: Column;
  /** When a forecast was made. */
  issue?: Column;
}

export function findTimeColumns(table: Table, name: string | undefined, issueColumn?: string): TimeColumns {
  const { columns } = table;
  const found = findParts(columns);
  const named = name ? findColumn(columns, name, "timeColumn") : undefined;
  const hasDateParts = Boolean(found.year && ((found.month && found.day) || found.dayOfYear));
  const { stamp, issue } = findStampAndIssue(table, named, issueColumn, hasDateParts);
  const repeatFlag = columns.find((column) =>
    /^(?:dst(?: flag)?|repeat(?:ed)? hour(?: flag)?)$/.test(headerWords(column)),
  );
  const clock =
    (named !== stamp && named) ||
    columns.find(({ kind }) => kind === "clock") ||
    columns.find(
      (column) =>
        column !== stamp &&
        !found.hour &&
        !found.period &&
        column.kind === "number" &&
        /^(?:time|hh ?mm|hr ?mn|zeit|uhrzeit|t|[ecmph]st)(?: (?:utc|h|hours?|hh ?mm))?$/.test(
          headerWords(column),
        ),
    );
  const last = clock ?? stamp ?? found.minute ?? found.hour;
  const after = last && columns[last.index + 1];
  const meridiem =
    after?.kind === "text" && mostly(after.sample, (cell) => /^[ap]\.?m\.?$/i.test(cell)) ? after : undefined;
  const offset = findOffsetColumn(table);

  const { hour, minute, second } = found;
  const period = found.period ?? (stamp || hasDateParts ? undefined : unnamedCounter(columns));
  if (stamp && hasTimes(stamp)) return withoutAbsent({ stamp, meridiem, offset, repeatFlag, issue });
  const time = clock
    ? { clock }
    : hour
      ? { hour, minute, second, period: minute ? undefined : period }
      : { period };
  const date = stamp
    ? { stamp }
    : hasDateParts
      ? {
          year: found.year,
          ...(found.month && found.day
            ? { month: found.month, day: found.day }
            : { dayOfYear: found.dayOfYear }),
        }
      : { month: found.day && found.month, day: found.day };
  return withoutAbsent({
    ...date,
    ...time,
    meridiem,
    offset,
    ...((stamp || hasDateParts) && { repeatFlag, issue }),
  });
}

/** The columns that each hold one part of a date or time, such as the year. */
function findParts(columns: Column[]): TimeColumns {
  const [year, month, day, counter] = columns;
  // After these four, as in RTS-GMLC, an area or a unit may be called H.
  const isCounted =
    /^year,month,day,period$/i.test(
      columns
        .slice(0, 4)
        .map((column) => column.name)
        .join(),
    ) && [year, month, day, counter].every(({ kind }) => kind === "number");
  const found: TimeColumns = unnamedParts(columns);
  for (const column of columns) {
    const words = headerWords({ ...column, name: column.name.replace(/[[(].*/, ""), qualifiers: [] }).replace(
      / (?:utc|gmt|local|lst|[ecmp][sp]t)$/,
      "",
    );
    const part = (Object.keys(partNames) as Part[]).find(
      (key) => !found[key] && partNames[key].test(words) && fits(column, key),
    );
    if (part && !(isCounted && column.name.length < 3)) found[part] = column;
  }
  return found;
}

function findOffsetColumn(table: Table): Column | undefined {
  const { columns } = table;
  const offset = columns.find(
    (column) =>
      /offset|zone|^tz$/.test(headerWords(column)) &&
      // A load zone may be called WEST.
      mostly(
        column.sample,
        (cell) =>
          zoneMinutes(cell) !== null && (!/^west$/i.test(cell) || /time|tz/.test(headerWords(column))),
      ),
  );

  const zoneColumn = columns.find((column) => /time ?zone|(?:utc|gmt) offset|^tz$/.test(headerWords(column)));
  if (zoneColumn && !offset && !zoneInColumn(table))
    table.warnings.push(
      `${excerpt(zoneColumn.label)} does not hold offsets such as +01:00, and was not used: see timeZone.`,
    );
  return offset;
}

/** The columns that give the time to which a row's values belong. */
export function stampColumns({ issue, repeatFlag, ...others }: TimeColumns): Column[] {
  return Object.values(others);
}

/** A name such as `min` or `mm` may be anything, so the values must suit it too. */
function fits({ kind, sample }: Column, part: Part): boolean {
  if (part === "month" && kind === "text") return monthNumber(sample[0]) > 0;
  const [low, high] = partRanges[part] ?? [];
  const inRange = (cell: string): boolean =>
    /^\d+(?:[.,]0+)?$/.test(cell) &&
    parseUngrouped(cell) >= (low ?? 0) &&
    parseUngrouped(cell) <= (high ?? 0);
  return kind === "number" && (low === undefined || mostly(sample, inRange));
}

/** With no header, leading columns of year, month, day, hour and perhaps minute are known by their values. */
function unnamedParts(columns: Column[]): TimeColumns {
  const [year, month, day, hour, minute] = columns;
  if (columns.length < 5 || columns.some(({ name }) => name !== "")) return {};
  const all = ({ kind, sample }: Column, pattern: RegExp): boolean =>
    kind === "number" && mostly(sample, (cell) => pattern.test(cell));
  if (!all(year, /^(?:19|20)\d\d$/) || !fits(month, "month") || !fits(day, "day") || !all(hour, /^\d+$/))
    return {};
  return {
    year,
    month,
    day,
    hour,
    minute: columns.length > 5 && all(minute, /^[0-5]?\d$/) ? minute : undefined,
  };
}

/** A first column with no name that counts from 0 or 1 numbers the rows. */
function unnamedCounter([first, second]: Column[]): Column | undefined {
  return second && first.name === "" && Number(first.sample[0]) <= 1 && countsUp(first) ? first : undefined;
}

function countsUp({ sample }: Column): boolean {
  return sample.length > 2 && sample.every((cell, i) => cell === String(Number(sample[0]) + i));
}

/** Whether a column only says when: it is not data, even if another column gives the time. */
export function isAboutTime(column: Column, time: TimeColumns): boolean {
  if (Object.values(time).includes(column) || column.kind === "stamp" || column.kind === "clock") return true;
  return (
    /^(?:year|month|day|hour|minute|second|period|hour (?:number|ending)|opr (?:hr|interval))$/.test(
      headerWords(column),
    ) ||
    holdsStamps(column, false) ||
    (Object.keys(time).length > 0 && isRowNumber(column))
  );
}

function isRowNumber(column: Column): boolean {
  return (
    countsUp(column) &&
    (column.name === "" ? column.index === 0 : /^(?:index|idx|record|row|unnamed: 0)$/i.test(column.name))
  );
}

function withoutAbsent(time: TimeColumns): TimeColumns {
  return Object.fromEntries(Object.entries(time).filter(([, column]) => column));
}
