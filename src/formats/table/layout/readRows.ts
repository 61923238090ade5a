import { excerpt, fileError, tooLarge } from "../../bytes/fileError.ts";
import { count } from "../../text/numbers.ts";
import { cellKind } from "../cells/cellKind.ts";
import type { DroppedRows, DropReason } from "../cells/report.ts";
import type { Column, Table } from "./openTable.ts";
import { RowScanner } from "./rowScanner.ts";
import { isComment } from "./sampleRows.ts";

export interface Rows {
  count: number;
  lines: Uint32Array;
  /** Why each row is left out, if it is. Each step of the reading adds its own reasons. */
  dropped: (DropReason | null)[];
  /** The cells of one of the columns that were asked for. */
  cells(column: Column): (row: number) => string;
}

/** Ten years of one-minute rows fit. */
const maxRows = 6_000_000;
const maxCells = 40_000_000;

/** Finds the cells of some columns in every row. It keeps where they lie in the text, at 8 bytes a cell. */
export function readRows(table: Table, columns: Column[]): Rows {
  if (table.byDay) return readPeriods(table.byDay, columns);
  const { text, firstRow, delimiter } = table;
  const capacity = countLines(text, firstRow.position);
  assertSize(capacity, columns.length);
  const stride = 2 * columns.length;
  const bounds = new Uint32Array(capacity * stride);
  const lines = new Uint32Array(capacity);
  const dropped: Rows["dropped"] = [];
  const scanner = new RowScanner(text, delimiter, firstRow.position, firstRow.line);
  const width = Math.max(table.width, table.columns.length);
  const named =
    table.columns.findLastIndex(({ name, kind }) => name !== "" || kind !== "missing") + 1 || width;
  const fullWidth = table.columns.findLastIndex(({ kind }) => kind === "number") + 1;
  const shortLines: number[] = [];
  while (scanner.next()) {
    if (startsOtherTable(table, scanner)) {
      table.warnings.push(`A table of other columns starts at line ${scanner.line}, and was not read.`);
      break;
    }
    const row = dropped.length;
    lines[row] = scanner.line;
    const short = scanner.cellCount < fullWidth;
    const long = !table.isBuoy && scanner.filledCount > named && !isComment(scanner.cell(named));
    // Amid padding an empty cell cannot be seen, and a short last row was cut off, perhaps within a number.
    const broken =
      long || (short && (delimiter[0] === " " || delimiter === "\t\t" || scanner.position > text.length));
    dropped.push(isProse(table, scanner, columns) ? "NOT_DATA" : broken ? "WRONG_CELL_COUNT" : null);
    if (dropped[row]) continue;
    if (short) shortLines.push(scanner.line);
    for (let k = 0; k < columns.length; k++) {
      const { index } = columns[k];
      if (index >= scanner.cellCount) continue;
      bounds[row * stride + 2 * k] = scanner.bounds[2 * index];
      bounds[row * stride + 2 * k + 1] = scanner.bounds[2 * index + 1];
    }
  }
  if (shortLines.length > 0) {
    table.warnings.push(
      `Rows with too few cells were taken to lack their last ones: ${count(shortLines.length)}, from line ${shortLines[0]}.`,
    );
  }
  const places = new Map(columns.map((column, k) => [column, 2 * k]));
  const cells = (column: Column): ((row: number) => string) => {
    const place = places.get(column);
    if (place === undefined) throw new Error(`Column ${column.index} was not read`);
    const cell = (row: number): string =>
      text.slice(bounds[row * stride + place], bounds[row * stride + place + 1]);
    const { unpack } = column;
    return unpack ? (row) => unpack(cell(row)) : cell;
  };
  return { count: dropped.length, lines, dropped, cells };
}

/** Each period of a day's row as a row of its own. */
function readPeriods({ table, cells, period, value }: NonNullable<Table["byDay"]>, columns: Column[]): Rows {
  const days = readRows(table, [
    ...columns.filter((column) => column !== period && column !== value),
    ...cells,
  ]);
  const count = days.count * cells.length;
  assertSize(count, 1);
  const dayOf = (row: number): number => Math.floor(row / cells.length);
  const values = cells.map(days.cells);
  const valueAt = (row: number): string => values[row % cells.length](dayOf(row));
  return {
    count,
    lines: new Uint32Array(count).map((_, row) => days.lines[dayOf(row)]),
    dropped: Array.from(
      { length: count },
      (_, row) => days.dropped[dayOf(row)] ?? (valueAt(row) === "" ? "MISSING_VALUE" : null),
    ),
    cells(column) {
      if (column === value) return valueAt;
      if (column === period) return (row) => String((row % cells.length) + 1);
      const cell = days.cells(column);
      return (row) => cell(dayOf(row));
    },
  };
}

function assertSize(rowCount: number, columnCount: number): void {
  if (rowCount <= maxRows && rowCount * columnCount <= maxCells) return;
  throw tooLarge(
    `A table may have at most ${count(maxRows)} rows, and ${count(maxCells)} cells in the columns that are read: split the file.`,
  );
}

export function tallyDropped({ dropped, lines }: Rows): DroppedRows[] {
  const tally = new Map<DropReason, DroppedRows>();
  dropped.forEach((reason, row) => {
    if (!reason) return;
    const entry = tally.get(reason);
    if (entry) entry.rows++;
    else tally.set(reason, { reason, rows: 1, firstLine: lines[row] });
  });
  return [...tally.values()];
}

function countLines(text: string, from: number): number {
  let count = 1;
  for (let i = text.indexOf("\n", from); i >= 0; i = text.indexOf("\n", i + 1))
    if (text[i - 1] !== "\n") count++;
  return count;
}

/** A report may hold several tables against the same times. One that shares a name may be this one, changed. */
function startsOtherTable({ text, keyColumn, columns, delimiter }: Table, scanner: RowScanner): boolean {
  if (startsWithDigit(text, scanner, keyColumn) || scanner.filledCount < 3 || delimiter[0] === " ")
    return false;
  const { name: keyName } = columns[keyColumn];
  if (keyName === "" || scanner.cell(keyColumn) !== keyName) return false;
  const stem = (name: string): string => name.toLowerCase().replace(/[[(].*|[^\p{L}\d]/gu, "");
  const known = new Set(columns.filter(({ index }) => index !== keyColumn).map(({ name }) => stem(name)));
  return Array.from({ length: scanner.filledCount }, (_, i) => stem(scanner.cell(i))).every(
    (name) => name === "" || !known.has(name),
  );
}

/** A comment, a footer, or a header that comes again where files were joined. */
function isProse(table: Table, scanner: RowScanner, columns: Column[]): boolean {
  const { text, keyColumn } = table;
  if (startsWithDigit(text, scanner, 0) && startsWithDigit(text, scanner, keyColumn)) return false;
  const key = scanner.cell(keyColumn).replace(/^#\s*/, "");
  const { name: keyName } = table.columns[keyColumn];
  if (keyName !== "" && key === keyName) {
    const moved =
      table.delimiter[0] !== " " &&
      columns.find(
        ({ index, name }) => index !== keyColumn && scanner.cell(index).replace(/\s+/g, " ") !== name,
      );
    if (!moved || scanner.filledCount === 1) return true;
    throw fileError(
      scanner.line,
      `a second header has ${excerpt(scanner.cell(moved.index))} in place of ${excerpt(moved.name)}: import each table as a file of its own.`,
    );
  }
  if (
    isComment(text.slice(scanner.start, scanner.start + 40)) ||
    (/^[-=_*]{3,}$/.test(key) && scanner.filledCount < table.width)
  )
    return true;
  if (keyColumn >= scanner.filledCount) return cellKind(scanner.cell(0)) === "text";
  const mayBeLabel = table.hasLabels && startsWithDigit(text, scanner, keyColumn);
  const summaryName = mayBeLabel ? /^(?:total|sum)\b/i : /^(?:total|sum|mean|average|max|min)\b/i;
  const isSummary = keyColumn > 0 && summaryName.test(scanner.cell(0));
  return isSummary || (!/^[-+.\d]/.test(key) && cellKind(key) === "text");
}

function startsWithDigit(text: string, { cellCount, bounds }: RowScanner, cell: number): boolean {
  const code = cell < cellCount ? text.charCodeAt(bounds[2 * cell]) : 0;
  return code >= 48 && code <= 57;
}
