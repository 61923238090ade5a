import { type CellKind, cellKind, isValueKind } from "../cells/cellKind.ts";
import type { TableOptions } from "../cells/options.ts";
import { type Delimiter, RowScanner } from "./rowScanner.ts";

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

const sampleLimits = { rows: 1000, rowsOfValues: 150, cells: 20_000, minRows: 8 };

/** The first rows of a text under one delimiter: enough to get past any metadata and well into the data. */
export function sampleRows(text: string, delimiter: Delimiter, options: TableOptions): SampleRow[] {
  const scanner = new RowScanner(text, delimiter);
  const markers = new Set(options.missingValues);
  const rows: SampleRow[] = [];
  let [rowsOfValues, cellCount] = [0, 0];
  while (rows.length < sampleLimits.rows && rowsOfValues < sampleLimits.rowsOfValues && scanner.next()) {
    const { line, start, bounds, filledCount } = scanner;
    const cells = Array.from({ length: scanner.cellCount }, (_, i) => scanner.cell(i));
    const rowText = text.slice(start, scanner.position - 1);
    const comment = isComment(rowText);
    const kinds = cells.map((cell) => (comment ? "text" : markers.has(cell) ? "missing" : cellKind(cell)));
    const spans = cells.map((_, i): [number, number] => [bounds[2 * i] - start, bounds[2 * i + 1] - start]);
    rows.push({ cells, kinds, spans, filledCount, text: rowText, line, position: start });
    if (valueShare(kinds) > 0.5) rowsOfValues++;
    cellCount += filledCount;
    if (cellCount > sampleLimits.cells && rows.length >= sampleLimits.minRows) break;
  }
  return rows;
}

export function valueShare(kinds: CellKind[]): number {
  return kinds.filter(isValueKind).length / Math.max(1, kinds.filter((kind) => kind !== "missing").length);
}

export function isComment(text: string): boolean {
  return /^\s*"?(?:#(?![A-Z/0]+[!?]|N\/A|NV\b)|\/\/(?!\/)|%|!)/.test(text.slice(0, 40));
}
