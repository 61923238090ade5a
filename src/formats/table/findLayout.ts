import { UserError } from "../../userError.ts";
import { excerpt } from "../fileError.ts";
import { ambiguity } from "./ambiguity.ts";
import { type CellKind, cellKind, isValueKind } from "./cellKind.ts";
import type { TableOptions } from "./options.ts";
import { type Delimiter, RowScanner } from "./rowScanner.ts";
import { parseUnit } from "./units.ts";

export interface SampleRow {
  cells: string[];
  kinds: CellKind[];
  /** Where each cell starts and ends in `text`. */
  spans: [number, number][];
  /** Up to the last cell that is not empty. */
  filledCount: number;
  text: string;
  line: number;
  position: number;
}

export interface Layout {
  delimiter: Delimiter;
  /** Titles, metadata and the header. */
  above: SampleRow[];
  /** The first rows of data. */
  body: SampleRow[];
  /** What each column mostly holds in those rows. */
  kinds: CellKind[];
}

/** In order of preference. */
const delimiters: Delimiter[] = ["\t", ";", "|", ",", "  ", " "];
const sampleLimits = { rows: 1000, rowsOfValues: 150, cells: 20_000, minRows: 8 };

export function isComment(text: string): boolean {
  return /^\s*"?(?:#(?![A-Z/0]+[!?]|N\/A|NV\b)|\/\/(?!\/)|%|!)/.test(text.slice(0, 40));
}

/** Finds the delimiter under which most of the text is numbers and dates, and then where those begin. */
export function findLayout(text: string, options: TableOptions, needsTwoColumns: boolean): Layout {
  const head = text.slice(0, 200_000);
  const tried = delimiters
    .filter((delimiter) => delimiter === " " || head.includes(delimiter))
    .map((delimiter) => ({ delimiter, rows: sampleRows(text, delimiter, options) }));
  const lastLine = Math.min(...tried.map(({ rows }) => rows.at(-1)?.line ?? Number.POSITIVE_INFINITY));
  const scores = tried.map(({ rows }) => score(rows.filter(({ line }) => line <= lastLine)));
  const best = tried[scores.findIndex((value) => value >= 0.95 * Math.max(...scores))];
  const layout = divide(best.delimiter, best.rows);
  if (needsTwoColumns || !isListWithDecimalCommas(layout, options)) return layout;
  return divide(";", sampleRows(text, ";", options));
}

function sampleRows(text: string, delimiter: Delimiter, options: TableOptions): SampleRow[] {
  const scanner = new RowScanner(text, delimiter);
  const rows: SampleRow[] = [];
  let [rowsOfValues, cellCount] = [0, 0];
  while (rows.length < sampleLimits.rows && rowsOfValues < sampleLimits.rowsOfValues && scanner.next()) {
    const { line, start, bounds, filledCount } = scanner;
    const cells = Array.from({ length: scanner.cellCount }, (_, i) => scanner.cell(i));
    const rowText = text.slice(start, scanner.position - 1);
    const comment = isComment(rowText);
    const kinds = cells.map((cell) =>
      comment ? "text" : options.missingValues?.includes(cell) ? "missing" : cellKind(cell),
    );
    const spans = cells.map((_, i): [number, number] => [bounds[2 * i] - start, bounds[2 * i + 1] - start]);
    rows.push({ cells, kinds, spans, filledCount, text: rowText, line, position: start });
    if (valueShare(kinds) > 0.5) rowsOfValues++;
    cellCount += filledCount;
    if (cellCount > sampleLimits.cells && rows.length >= sampleLimits.minRows) break;
  }
  return rows;
}

function valueShare(kinds: CellKind[]): number {
  return kinds.filter(isValueKind).length / Math.max(1, kinds.filter((kind) => kind !== "missing").length);
}

/** The share of each row that reads as values, summed. It is squared so that numbers amid prose count for little. */
function score(rows: SampleRow[]): number {
  let total = 0;
  for (const { cells, kinds } of rows) {
    const length = (all: string[]): number => all.join("").replace(/[\s,;|]/g, "").length;
    const share = length(cells.filter((_, i) => isValueKind(kinds[i]))) / Math.max(1, length(cells));
    total += share ** 2 * (cells.length > 1 ? 1 : 0.5);
  }
  return total;
}

function divide(delimiter: Delimiter, rows: SampleRow[]): Layout {
  const weights = rows.map(({ kinds }) => valueShare(kinds) ** 4 * kinds.filter(isValueKind).length);
  const width = heaviest(rows.map(({ cells }, i) => [cells.length, weights[i]]));
  if (width === null) throw new UserError("The file holds no table of numbers.");
  const fitting = [...rows.keys()].filter((i) => rows[i].cells.length === width);
  const kinds = Array.from({ length: width }, (_, column): CellKind => {
    const votes = fitting.map((i): [CellKind, number] => [rows[i].kinds[column], weights[i]]);
    const lateText = votes.slice(votes.length / 2).some(([kind]) => kind === "text");
    return (
      heaviest(votes.filter(([kind]) => kind !== "missing" && (kind !== "text" || lateText))) ?? "missing"
    );
  });
  const key = keyColumn(kinds);
  const strangers = (row: SampleRow): number =>
    row.kinds.filter((kind, i) => kind === "text" && kinds[i] !== "text" && kinds[i] !== "missing").length;
  const opensLikeData = (row: SampleRow): boolean =>
    row.kinds[key] === kinds[key] ||
    (kinds[key] === "number" && row.kinds[key] === "missing" && row.cells[key] !== "");
  const isData = (row: SampleRow): boolean =>
    opensLikeData(row) && row.cells.length === width && strangers(row) === 0;

  // A lone row of numbers may be metadata, so the data are sought as a run, and then followed back.
  let first = rows.findIndex((_, i) => rows.slice(i, i + 3).filter(isData).length === 3);
  if (first < 0) first = rows.findLastIndex(isData);
  if (first < 0) first = rows.findIndex(opensLikeData);
  if (first < 0) throw new UserError("The file holds no table of numbers.");
  for (let i = first - 1; i >= 0; i--) {
    const row = rows[i];
    const damaged =
      kinds[key] === "stamp" && /^\d+[-/.]\d/.test(row.cells[key] ?? "") && row.cells.length === width;
    const fits = kinds[key] === "number" ? row.filledCount <= width + 1 && strangers(row) <= width / 2 : true;
    if (damaged || (opensLikeData(row) && fits)) first = i;
    else if (!isComment(row.text) && !(i > 0 && kinds[key] === "stamp" && isData(rows[i - 1]))) break;
  }
  return { delimiter, above: rows.slice(0, first), body: rows.slice(first), kinds };
}

/** The column by which a row of data is told from any other: the stamps, or else the first values. */
export function keyColumn(kinds: CellKind[]): number {
  return kinds.includes("stamp") ? kinds.indexOf("stamp") : Math.max(0, kinds.findIndex(isValueKind));
}

function heaviest<T>(votes: [T, number][]): T | null {
  const totals = new Map<T, number>();
  for (const [choice, weight] of votes)
    if (weight > 0) totals.set(choice, (totals.get(choice) ?? 0) + weight);
  return [...totals].sort((a, b) => b[1] - a[1])[0]?.[0] ?? null;
}

/** Rows such as `7,5` are one number or two. */
function isListWithDecimalCommas({ delimiter, above, body }: Layout, options: TableOptions): boolean {
  const rows = body.filter(({ kinds }) => isValueKind(kinds[0]));
  if (delimiter !== "," || !rows.every(({ text }) => /^\s*-?\d+(?:,\d+(?:\.\d+)?)?\s*$/.test(text)))
    return false;
  if (options.decimalMark === "COMMA") return true;
  const header = above.at(-1)?.cells;
  if (header)
    return header.length === 1 || (parseUnit(header[1]) !== null && /speed|power|load/i.test(header[0]));
  if (options.decimalMark || rows.some(({ text }) => text.includes(".")))
    return rows.some(({ cells }) => cells.length === 1);
  if (rows.some(({ cells }) => cells.length === 1)) return true;
  if (rows.every(({ cells }, i) => Number(cells[0]) === Number(rows[0].cells[0]) + i) && rows.length > 5)
    return false;
  throw ambiguity(
    `${excerpt(rows[0].text)} may be one number or two`,
    "decimalMark",
    ["COMMA", "POINT"],
    rows[0].line,
  );
}
