import { UserError } from "../../../userError.ts";
import { excerpt } from "../../bytes/fileError.ts";
import { parseDate, parseTimeOfDay, splitStamp } from "../cells/parseStamp.ts";
import { findColumn, headerWords } from "../layout/findColumn.ts";
import type { Column, Table } from "../layout/openTable.ts";
import { headingOf, namesEnd } from "./declaredTime.ts";
import { zoneIn } from "./zoneNames.ts";

const timeName =
  /date|time|datum|zeit|fecha|stamp|epoch|unix|yymmdd|hh ?mm|hr ?mn|^hour end|^(?:t|ts|dt|utc|day|hora|heure)$/;

const issueName =
  /\b(?:issued?|issuance|evaluated|publish(?:ed)?|publication|posted|created|run|runtime|init|initiali[sz]\w+|reference|ref|vintage|as of|origin)\b/;

/** The column of dates to which the values belong, and that of when they were forecast. Either may be absent. */
export function findStampAndIssue(
  table: Table,
  named: Column | undefined,
  issueColumn: string | undefined,
  hasDateParts: boolean,
): { stamp?: Column; issue?: Column } {
  const issues = issueColumn
    ? [findColumn(table.columns, issueColumn, "issueColumn")]
    : findIssueColumns(table, named, hasDateParts);
  if (issues.some((column) => !holdsStamps(column, true) || column === named))
    throw UserError.about("issueColumn", "must hold dates, and be another column than that of the times.");
  const stamp = named && holdsStamps(named, true) ? named : chooseStampColumn(table, issues, hasDateParts);
  return { stamp, issue: issues.toSorted((a, b) => rank(b) - rank(a))[0] };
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
export function holdsStamps(column: Column, named: boolean): boolean {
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

/** One damaged row must not change what a column is taken for. */
export function mostly(sample: string[], holds: (cell: string) => boolean): boolean {
  return sample.filter(holds).length > 0.75 * sample.length;
}
