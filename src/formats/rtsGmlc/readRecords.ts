import { UserError } from "../../userError.ts";
import { decodeText } from "../bytes/decodeText.ts";
import { excerpt, fileError, tooLarge } from "../bytes/fileError.ts";
import type { DecimalMark } from "../table/cells/options.ts";
import { isMissingMarker, markShownBy, parseNumber } from "../table/cells/parseNumber.ts";
import { type Delimiter, RowScanner } from "../table/layout/rowScanner.ts";
import { MAX_NAME_LENGTH } from "../text/names.ts";
import { count } from "../text/numbers.ts";

/** One row of a table whose columns have fixed names. */
export interface TableRecord {
  line: number;
  has(column: string): boolean;
  /** "" where the cell is empty, or the table has no such column. */
  text(column: string): string;
  /** Undefined where there is none. */
  optional(column: string): number | undefined;
  number(column: string): number;
  /** A number that is not negative. A column that is not needed may have none, which is 0. */
  amount(column: string): number;
  error(message: string): UserError;
}

export interface Records {
  header: string[];
  rows: TableRecord[];
}

interface Line {
  line: number;
  cells: string[];
}

interface Layout {
  /** Of each column, by its `keyOf`. */
  places: Map<string, number>;
  needed: string[];
  mark: DecimalMark | null;
}

const MAX_LINES_ABOVE_HEADER = 20;
const MAX_ROWS = 100_000;
const MAX_CELLS = 10_000_000;

const keyOf = (column: string): string => column.toLowerCase().replace(/[\s_]+/g, " ");

/** The rows below the first line that has all the `needed` columns, in any order and letter case. */
export function readRecords(bytes: Uint8Array, needed: string[]): Records {
  const { text } = decodeText(bytes);
  const { scanner, header, delimiter } = findHeader(text, needed);
  const places = new Map(header.map((column, i) => [keyOf(column), i]));
  const repeated = header.find((column, i) => column !== "" && places.get(keyOf(column)) !== i);
  if (repeated) throw fileError(scanner.line, `the column ${excerpt(repeated)} comes twice.`);
  const lines: Line[] = [];
  while (scanner.next()) {
    const { line, filledCount, cellCount } = scanner;
    if (filledCount > header.length || cellCount < header.length)
      throw fileError(line, `the row has ${cellCount} cells, but the header has ${header.length}.`);
    if (lines.length === MAX_ROWS || (lines.length + 1) * header.length > MAX_CELLS)
      throw tooLarge(`The table may have at most ${count(MAX_ROWS)} rows and ${count(MAX_CELLS)} cells.`);
    lines.push({ line, cells: header.map((_, i) => scanner.cell(i)) });
  }
  const layout = { places, needed, mark: decimalMarkOf(lines, delimiter) };
  return { header, rows: lines.map((line) => toRecord(line, layout)) };
}

/** Null if no cell shows it, which matters only for a number such as `1.250`. */
function decimalMarkOf(lines: Line[], delimiter: Delimiter): DecimalMark | null {
  const has = (test: (cell: string) => boolean): boolean => lines.some(({ cells }) => cells.some(test));
  if (delimiter === "," || has((cell) => markShownBy(cell) === "POINT")) return "POINT";
  // Spreadsheets part cells with semicolons where the comma is the decimal mark.
  return has((cell) => markShownBy(cell) === "COMMA" || (delimiter === ";" && /^-?\d+,\d+$/.test(cell)))
    ? "COMMA"
    : null;
}

function toRecord({ line, cells }: Line, { places, needed, mark }: Layout): TableRecord {
  const error = (message: string): UserError => fileError(line, `${message}.`);
  const text = (column: string): string => {
    const cell = cells[places.get(keyOf(column)) ?? -1] ?? "";
    if (cell.length <= MAX_NAME_LENGTH) return cell;
    throw error(`${excerpt(column)} has ${count(cell.length)} characters; the most is ${MAX_NAME_LENGTH}`);
  };
  const optional = (column: string): number | undefined => {
    const cell = text(column);
    if (isMissingMarker(cell) && !/inf|#/i.test(cell)) return undefined;
    const value = parseNumber(cell, mark ?? "POINT");
    const found = (): string => `${excerpt(column)} is ${excerpt(cell)}`;
    if (!(Math.abs(value) <= 1e12)) throw error(`${found()}, which is not a usable number`);
    if (mark || value === parseNumber(cell, "COMMA")) return value + 0;
    throw error(
      `${found()}, whose mark may be a decimal mark or separate thousands: save the table with commas between its cells`,
    );
  };
  const number = (column: string): number => {
    const value = optional(column);
    if (value === undefined) throw error(`${excerpt(column)} needs a number`);
    return value;
  };
  const amount = (column: string): number => {
    const value = needed.includes(column) ? number(column) : (optional(column) ?? 0);
    if (value < 0) throw error(`${excerpt(column)} is ${value}, but must not be negative`);
    return value;
  };
  return { line, error, text, optional, number, amount, has: (column) => places.has(keyOf(column)) };
}

function findHeader(
  text: string,
  needed: string[],
): { scanner: RowScanner; header: string[]; delimiter: Delimiter } {
  const pieces = (delimiter: string): number => text.slice(0, 10_000).split(delimiter).length;
  // Decimal commas can outnumber the real delimiter, but a file with commas between its cells has few of the others.
  const lines = pieces("\n");
  const delimiter = ([";", "\t"] as const).find((other) => pieces(other) > lines) ?? ",";
  const scanner = new RowScanner(text, delimiter);
  let lacking = needed;
  for (let tried = 0; tried < MAX_LINES_ABOVE_HEADER && scanner.next(); tried++) {
    const header = Array.from({ length: scanner.filledCount }, (_, i) => scanner.cell(i));
    const keys = new Set(header.map(keyOf));
    const missing = needed.filter((column) => !keys.has(keyOf(column)));
    if (missing.length === 0) return { scanner, header, delimiter };
    if (missing.length < lacking.length) lacking = missing;
  }
  throw new UserError(`The table has no column ${excerpt(lacking[0] ?? "at all")}.`);
}
