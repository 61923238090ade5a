import { UserError } from "../../userError.ts";
import { decodeText } from "../bytes/decodeText.ts";
import { excerpt, fileError } from "../bytes/fileError.ts";
import { isMissingMarker, parseNumber } from "../table/cells/parseNumber.ts";
import { RowScanner } from "../table/layout/rowScanner.ts";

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

const MAX_LINES_ABOVE_HEADER = 20;

const keyOf = (column: string): string => column.toLowerCase().replace(/[\s_]+/g, " ");

/** The rows below the first line that has all the `needed` columns, in any order and letter case. */
export function readRecords(bytes: Uint8Array, needed: string[]): Records {
  const { text } = decodeText(bytes);
  const { scanner, header, isCommaSeparated } = findHeader(text, needed);
  const places = new Map(header.map((column, i) => [keyOf(column), i]));
  const repeated = header.find((column, i) => column !== "" && places.get(keyOf(column)) !== i);
  if (repeated) throw fileError(scanner.line, `the column ${excerpt(repeated)} comes twice.`);
  const lines: { line: number; cells: string[] }[] = [];
  while (scanner.next()) {
    const { line, filledCount, cellCount } = scanner;
    if (filledCount > header.length || cellCount < header.length)
      throw fileError(line, `the row has ${cellCount} cells, but the header has ${header.length}.`);
    lines.push({ line, cells: header.map((_, i) => scanner.cell(i)) });
  }
  // A comma is a decimal mark only where it does not part cells, and no cell shows the point to be one.
  const hasPoints = lines.some(({ cells }) =>
    cells.some((cell) => /^-?(?:0\.\d+|\d+\.(?:\d\d?|\d{4,}))$/.test(cell)),
  );
  const mark = isCommaSeparated || hasPoints ? "POINT" : "COMMA";
  const rows = lines.map(({ line, cells }): TableRecord => {
    const error = (message: string): UserError => fileError(line, `${message}.`);
    const cell = (column: string): string => cells[places.get(keyOf(column)) ?? -1] ?? "";
    const optional = (column: string): number | undefined => {
      if (isMissingMarker(cell(column)) && !/inf|#/i.test(cell(column))) return undefined;
      const value = parseNumber(cell(column), mark);
      if (Math.abs(value) <= 1e12) return value + 0;
      throw error(`${excerpt(column)} is ${excerpt(cell(column))}, which is not a usable number`);
    };
    const number = (column: string): number => {
      const value = optional(column);
      if (value === undefined) throw error(`${excerpt(column)} needs a number`);
      return value;
    };
    return {
      line,
      error,
      optional,
      number,
      text: cell,
      has: (column) => places.has(keyOf(column)),
      amount(column): number {
        const value = needed.includes(column) ? number(column) : (optional(column) ?? 0);
        if (value < 0) throw error(`${excerpt(column)} is ${value}, but must not be negative`);
        return value;
      },
    };
  });
  return { header, rows };
}

function findHeader(
  text: string,
  needed: string[],
): { scanner: RowScanner; header: string[]; isCommaSeparated: boolean } {
  const counted = (delimiter: string): number => text.slice(0, 10_000).split(delimiter).length;
  // Decimal commas can outnumber the real delimiter, but a file with commas between its cells has few of the others.
  const lines = counted("\n");
  const delimiter = ([";", "\t"] as const).find((other) => counted(other) > lines) ?? ",";
  const scanner = new RowScanner(text, delimiter);
  let lacking = needed;
  for (let tried = 0; tried < MAX_LINES_ABOVE_HEADER && scanner.next(); tried++) {
    const header = Array.from({ length: scanner.filledCount }, (_, i) => scanner.cell(i));
    const keys = new Set(header.map(keyOf));
    const missing = needed.filter((column) => !keys.has(keyOf(column)));
    if (missing.length === 0) return { scanner, header, isCommaSeparated: delimiter === "," };
    if (missing.length < lacking.length) lacking = missing;
  }
  throw new UserError(`The table has no column ${excerpt(lacking[0] ?? "at all")}.`);
}
