import type { DateOrder, StampPosition } from "../cells/options.ts";
import { headerWords } from "../layout/findColumn.ts";
import type { Column, Table } from "../layout/openTable.ts";

// What a file's header and metadata say about its stamps, apart from their zone.

const MAX_FOOTER_LENGTH = 2000;
const endWords =
  /\b(?:hour|hr|interval|period|time) ?end(?:ing|ed|time)?\b|\bend(?:ing|time|date)?\b|^he\b|\b(?:to|bis|ende|fin)$/;
/** "The period ending 31 January" is the span of a report. */
const endNote =
  /stamps?\b.{0,30}\bend of\b|\b(?:hours?|intervals?|periods?)[ -]ending\b(?!:? (?:on )?(?:\d+[-/.]\d+[-/.]\d|\d+\w* ?-?(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)|[a-z]{3,9}\.? \d\d?,? \d{4}))|\btimes?\b.{0,60}\bend of (?:the |each )?(?:hour|interval|period)/i;

/** The header of the columns of time, with `GMTIntervalEnd` and `time_utc` as words. */
export function headingOf(columns: Column[]): string {
  return columns
    .flatMap(({ name, qualifiers }) => [name, ...qualifiers])
    .map((text) =>
      /[a-z]\/[A-Z][a-z]/.test(text)
        ? text
        : text.replace(/_|(?<=[a-z])(?=[A-Z])|(?<=GMT|UTC)(?=[A-Z])/g, " "),
    )
    .join(" ");
}

/** AEMO stamps each interval with its end, in a market time that is UTC+10 all year. */
export function isMarketStamp({ name, sample }: Column): boolean {
  return (
    /^(?:SETTLEMENTDATE|INTERVAL_DATETIME)$/.test(name) && sample.some((cell) => /\d:(?!00)\d\d/.test(cell))
  );
}

export function namesEnd(column: Column): boolean {
  return (
    endWords.test(headerWords({ ...column, name: column.name.replace(/[[(](?!.*end).*/i, "") })) ||
    isMarketStamp(column)
  );
}

/** The lines of words above the table, and the notes below it. */
export function notesOf({ preamble, text, firstRow }: Table): string[] {
  const last = text
    .slice(Math.max(firstRow.position, text.length - MAX_FOOTER_LENGTH))
    .split("\n")
    .slice(1);
  const isNote = (line: string): boolean =>
    /^[^\p{L}\d]*(?:$|\p{L}+:? \p{L}+ \p{L}+)/u.test(line) && !/\d[,;\t]/.test(line);
  const footer = last.slice(last.findLastIndex((line) => !isNote(line)) + 1);
  return [...preamble.map((row) => row.text), ...footer].map((line) => line.slice(0, 500));
}

export function declaredPosition(table: Table, columns: Column[]): StampPosition | null {
  // Of a range, the start is read.
  if (columns.some(({ sample }) => /\d:\d\d\D{0,8} [-–] \d|^\d\d?:\d\d-\d\d?:\d\d$/.test(sample[0] ?? "")))
    return "START";
  if (columns.some(namesEnd)) return "END";
  // SPP gives the same instant on two clocks, and calls only one of them an end.
  if (columns[0]?.name === "Interval" && table.columns.some(({ name }) => name === "GMTIntervalEnd"))
    return "END";
  if (columns.some((column) => /begin|start|\b(?:from|von)\b/.test(headerWords(column)))) return "START";
  return notesOf(table).some((text) => endNote.test(text)) ? "END" : null;
}

/** A spreadsheet rewrites the dates and leaves the header, so a pattern counts only if the dates still look like it. */
export function declaredOrder(columns: Column[]): DateOrder | null {
  const [heading, sample] = [headingOf(columns), columns[0]?.sample[0] ?? ""];
  const patterns: [DateOrder, RegExp][] = [
    ["DAY_FIRST", /\b(?:dd?|tt|jj)([-/. ]?)mm?[-/. ]?(?:yy|jj|aa)/i],
    ["MONTH_FIRST", /\bmm?([-/. ]?)dd?[-/. ]?yy/i],
    // Dates that start with four digits need no pattern.
    ["YEAR_FIRST", /\byy([-/. ]?)mm[-/. ]?dd/i],
  ];
  const separator = /^\d+([-/. ])\d+\1\d/.exec(sample)?.[1] ?? "";
  return patterns.find(([, pattern]) => pattern.exec(heading)?.[1] === separator)?.[0] ?? null;
}
