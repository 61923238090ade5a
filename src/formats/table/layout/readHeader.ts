import { fileError } from "../../bytes/fileError.ts";
import { parseUnit } from "../cells/units.ts";
import type { Layout } from "./findLayout.ts";
import { isComment, type SampleRow } from "./sampleRows.ts";

export interface Header {
  /** Empty if the table has none. */
  names: string[];
  /** The rows that go with the names: units, heights, statistics, groups. */
  qualifiers: string[][];
  /** Titles and metadata. */
  preamble: SampleRow[];
}

const qualifierWord =
  /^(?:[[(].*[\])]|units?|deg\w*|°.?|[CKFm%]|hpa|k?pa|atm|mbar|ts|rn|smp|avg|mean|std|max|min|tot|wvc|yr|mo|dy|hr|mn|utc|[ymdhs]{2,4}[-/.: ][-/.: ymdhs]+)$/i;

/** Reads upwards from the data, past the rows that qualify the names, to the names. */
export function readHeader(layout: Layout): Header {
  const { kinds, body } = layout;
  const width = body.reduce((most, row) => Math.max(most, Math.min(row.filledCount, kinds.length)), 0);
  const rows = layout.above.filter(({ text }) => /[\p{L}\d]/u.test(text));
  const cells = rows.map((row) => headerCells(row, layout));
  const filled = (i: number): number => cells[i].filter((cell) => cell !== "").length;
  const spansTable = (i: number): boolean =>
    i >= 0 &&
    cells[i].length >= width &&
    filled(i) >= Math.min(width, 2, width - 1) &&
    filled(i) > 0 &&
    filled(i) >= width / 2 &&
    (width === 1 || cells[i].slice(1).some(Boolean));

  // Notes and stray text may stand between the header and the data.
  const isHeaderRow = (i: number): boolean =>
    spansTable(i) || (i > 0 && cells[i].length > 1 && isQualifierRow(cells[i], cells[i - 1]));
  const below = rows.findLastIndex((_, i) => isHeaderRow(i));
  const strays = rows.slice(below + 1).filter(({ text }) => !isComment(text));
  const isStray = (row: SampleRow): boolean => row.filledCount === 1 || !/\p{L}{2}/u.test(row.text);
  const last = below >= 0 && strays.length <= 3 && strays.every(isStray) ? below : rows.length - 1;
  let top = last;
  while (top > 0 && last - top < 5 && isQualifierRow(cells[top], cells[top - 1])) top--;
  while (top < last && !spansTable(top)) top++;
  if (top < 0) return { names: [], qualifiers: [], preamble: [] };
  if (!spansTable(top)) {
    if (filled(top) === 1 || isComment(rows[top].text)) return { names: [], qualifiers: [], preamble: rows };
    if (cells[top].length < width) throw mismatch(rows[top], cells[top].length, width, layout);
  }
  if (layout.delimiter[0] === " " && cells[top].length > width)
    throw mismatch(rows[top], cells[top].length, width, layout);
  const qualifiers = cells.slice(top + 1, last + 1);
  if (hasRepeats(cells[top]) && qualifiers.length === 0 && spansTable(top - 1))
    qualifiers.push(filledRight(cells[top - 1]));
  return { names: cells[top], qualifiers, preamble: rows.slice(0, top) };
}

function mismatch(row: SampleRow, names: number, width: number, { delimiter }: Layout): Error {
  const remedy =
    delimiter === ","
      ? "If numbers hold commas, quote them or separate the cells with semicolons."
      : "Give each column one name, and separate the cells with commas, semicolons or tabs.";
  return fileError(row.line, `the header has ${names} names, but the rows have ${width} cells. ${remedy}`);
}

function isQualifierRow(cells: string[], above: string[]): boolean {
  const filled = cells.filter((cell) => cell !== "");
  if (filled.length === 1 && cells.length > 1 && cells[0] !== "") return true;
  const heights = filled.filter((cell) => /^\d[\d.,e+]* ?m?$/i.test(cell));
  if (cells.length > 1 && heights.length >= Math.max(1, Math.min(filled.length - 1, 0.6 * filled.length))) {
    return (
      /^(?:height|level|altitude|höhe)/i.test(cells[0]) ||
      (hasRepeats(above) && above.length === cells.length)
    );
  }
  const units = filled.filter((cell) => parseUnit(cell) !== null);
  const words = filled.filter((cell) => parseUnit(cell) !== null || qualifierWord.test(cell));
  // Names such as "time,MW" or "yr,mo,dy,hr,speed" are not units of whatever stands above them.
  if (/^(?:date|time|hour|yr)/i.test(cells[0]) && !/date|time|hour|y[ye]/i.test(above[0])) return false;
  return words.length > filled.length / 2 || (units.length > 0 && words.length >= filled.length / 3);
}

function hasRepeats(cells: string[]): boolean {
  const filled = cells.filter((cell) => cell !== "");
  return new Set(filled).size < filled.length;
}

/** A spreadsheet saves a merged cell as its text and then blanks. */
function filledRight(cells: string[]): string[] {
  let last = "";
  return cells.map((cell) => {
    last = cell || last;
    return last;
  });
}

function headerCells(row: SampleRow, layout: Layout): string[] {
  const cells = layout.delimiter[0] === " " ? spacedCells(row, layout) : row.cells;
  const names = cells.map((cell, i) =>
    (i === 0 ? cell.replace(/^(?:#+|\/\/|%(?=.))/, "") : cell).slice(0, 200).replace(/\s+/g, " ").trim(),
  );
  // R and pandas leave out the name of the row labels.
  const [first, second] = layout.body;
  const labelled =
    layout.kinds[0] === "stamp"
      ? !/date|time|zeit|stamp|fecha|^$/i.test(names[0] ?? "")
      : first.cells[0] === "1" && second?.cells[0] === "2" && first.text[0] === '"';
  return labelled &&
    names.length === layout.kinds.length - 1 &&
    names.length === first.filledCount - 1 &&
    (names.length > 1 || /speed|power|load/i.test(names[0]))
    ? ["", ...names]
    : names;
}

/** Names may hold spaces too, so they are cut in whichever way gives one name to each column. */
function spacedCells(row: SampleRow, { kinds, body }: Layout): string[] {
  const text = row.text.slice(0, 100_000).replace(/^\s*(?:#+|\/\/|%)/, (mark) => " ".repeat(mark.length));
  if (kinds.length === 1) return [row.cells.length === 1 ? row.cells[0] : text];
  const words = text.trim().split(/\s+/);
  const glued = text
    .trim()
    .replace(
      /(?<=\S) (?=[[(])|(?<=\b(?:wind|active|rated|\d+ ?m)) (?=speed|dir|gust|power|wind)|(?<=\bdate) {1,12}(?=time\b)/gi,
      "\0",
    )
    .split(/\s+/)
    .map((name) => name.replaceAll("\0", " "));
  const aligned = (line: string): string[] => line.trim().split(/\s{2,}|\t/);
  const cuts = [
    aligned(text),
    aligned(text.replace(/(?<=\bdate) {2,12}(?=time\b)/i, " ")),
    row.text.includes('"') ? row.cells : glued,
    words,
  ];
  const fitting = cuts.find((cut) => cut.length === kinds.length);
  if (fitting) return fitting;
  const sample = body.find(({ cells }) => cells.length === kinds.length);
  if (!sample || !/\s\s/.test(text) || words.length * kinds.length > 1e6) return glued;
  const names = kinds.map(() => "");
  for (const { 0: word, index } of text.matchAll(/\S+(?: [[(]\S+)?/g)) {
    const overlaps = sample.spans.map(
      ([start, end]) => Math.min(end, index + word.length) - Math.max(start, index),
    );
    names[overlaps.indexOf(overlaps.reduce((a, b) => Math.max(a, b)))] += ` ${word}`;
  }
  return names.includes("", 1) ? glued : names;
}
