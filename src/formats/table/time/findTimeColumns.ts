import { UserError } from "../../../userError.ts";
import { excerpt } from "../../bytes/fileError.ts";
import { parseUngrouped } from "../cells/parseNumber.ts";
import { monthNumber, parseDate, parseTimeOfDay, splitStamp, zoneMinutes } from "../cells/parseStamp.ts";
import { findColumn, headerWords } from "../layout/findColumn.ts";
import type { Column, Table } from "../layout/openTable.ts";
import { headingOf, namesEnd } from "./declaredTime.ts";
import { zoneIn, zoneInColumn } from "./zoneNames.ts";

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

const timeName =
  /date|time|datum|zeit|fecha|stamp|epoch|unix|yymmdd|hh ?mm|hr ?mn|^hour end|^(?:t|ts|dt|utc|day|hora|heure)$/;

const issueName =
  /\b(?:issued?|issuance|evaluated|publish(?:ed)?|publication|posted|created|run|runtime|init|initiali[sz]\w+|reference|ref|vintage|as of|origin)\b/;

export function findTimeColumns(table: Table, name: string | undefined, issueColumn?: string): TimeColumns {
  const { columns } = table;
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
  const named = name ? findColumn(columns, name, "timeColumn") : undefined;
  const hasDateParts = found.year && ((found.month && found.day) || found.dayOfYear);
  const issues = issueColumn
    ? [findColumn(columns, issueColumn, "issueColumn")]
    : findIssueColumns(table, named, Boolean(hasDateParts));
  if (issues.some((column) => !holdsStamps(column, true) || column === named))
    throw UserError.about("issueColumn", "must hold dates, and be another column than that of the times.");
  const stamp =
    named && holdsStamps(named, true) ? named : chooseStampColumn(table, issues, Boolean(hasDateParts));
  const [issue] = issues.toSorted((a, b) => rank(b) - rank(a));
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

/** One damaged row must not change what a column is taken for. */
function mostly(sample: string[], holds: (cell: string) => boolean): boolean {
  return sample.filter(holds).length > 0.75 * sample.length;
}

function withoutAbsent(time: TimeColumns): TimeColumns {
  return Object.fromEntries(Object.entries(time).filter(([, column]) => column));
}

/** Columns named as times of issue, if some other column gives the dates. */
function findIssueColumns({ columns }: Table, named: Column | undefined, hasDateParts: boolean): Column[] {
  const stamps = columns.filter((column) => holdsStamps(column, false));
  // Beside a time that is called the target, that "of the forecast" is when it was made.
  const target = stamps.find((column) => /\b(?:target|valid)\b/.test(headerWords(column)));
  const isIssue = (words: string): boolean =>
    issueName.test(words) || (target !== undefined && /^forecast (?:date|time|date ?time)\b/.test(words));
  const issues = stamps.filter((column) => column !== named && isIssue(headerWords(column)));
  return hasDateParts || issues.length < stamps.length ? issues : [];
}

/** The less that must be assumed of a column, the better: UTC has no repeated hour, and a start needs no step. */
function rank(column: Column): number {
  const hasOffset = parseTimeOfDay(splitStamp(column.sample[0])?.[1] ?? "")?.offsetMinutes != null;
  if (/changed|updated|modified/.test(headerWords(column))) return -1;
  return 2 * Number(hasOffset || zoneIn(headingOf([column])) === "UTC") + Number(!namesEnd(column));
}

function chooseStampColumn(table: Table, issues: Column[], hasDateParts: boolean): Column | undefined {
  const candidates = table.columns.filter(
    (column) =>
      holdsStamps(column, false) && !issues.includes(column) && !(hasDateParts && column.kind === "number"),
  );
  const timed = candidates.filter(hasTimes);
  const [best] = (timed.length > 0 ? timed : candidates).toSorted((a, b) => rank(b) - rank(a));
  if (timed.length > 1)
    table.warnings.push(
      `Times were read from ${excerpt(best.label)}. To use another column, set timeColumn.`,
    );
  const unread = table.columns.find(
    (column) =>
      column.kind === "text" && timeName.test(headerWords(column)) && /\d/.test(column.sample[0] ?? ""),
  );
  if (best || hasDateParts || !unread) return best;
  throw new UserError(
    `${excerpt(unread.sample[0])} in ${excerpt(unread.label)} is not a date and time in a known form: write it as 2024-01-31 13:00.`,
  );
}

/** Numbers are stamps under a name that says so, or where they are too long and too like dates to be anything else. */
function holdsStamps(column: Column, named: boolean): boolean {
  if (column.kind !== "number") return column.kind === "stamp";
  const { sample, index } = column;
  if (named || timeName.test(headerWords(column)))
    return (
      mostly(sample, (cell) => /^(?:[2-7]\d{4}|\d{6,19})(?:[.,]\d+)?$|^\d[.,]\d+e\+?\d+$/i.test(cell)) &&
      !column.unit
    );
  const startsWithDate = (cell: string): boolean =>
    /^(?:\d\d){4,7}$/.test(cell) && !Number.isNaN(parseDate(cell.slice(0, 8), "YEAR_FIRST"));
  if (mostly(sample, (cell) => startsWithDate(cell) && (index === 0 || cell.length >= 12))) return true;
  return index === 0 && column.name === "" && mostly(sample, (cell) => /^\d{10,14}$/.test(cell));
}

/** Spreadsheets write a date alone as midnight. */
export function hasTimes({ kind, sample }: Column): boolean {
  if (kind === "number") return sample.some((cell) => cell.length > 8 || /[.,]\d*[1-9]/.test(cell));
  return sample.some((cell) => parseTimeOfDay(splitStamp(cell)?.[1] ?? "")?.ms !== 0);
}
