import { isMissingMarker, parseUngrouped } from "../cells/parseNumber.ts";
import { type Delimiter, RowScanner } from "./rowScanner.ts";

const delimiters: Delimiter[] = ["\t", ";", ","];
const maxTitleLines = 20;
const maxCells = 1_000_000;

/** Power curves with the speeds across the first row and a name on each other row, as CSV by columns; else null. */
export function uprightCurves(text: string): string | null {
  for (const delimiter of delimiters) {
    const rows = curveRows(new RowScanner(text, delimiter));
    if (!rows) continue;
    const [corner] = rows[0];
    if (!/speed|m\/s|km\/h|mph|knots/i.test(corner)) rows[0][0] = "Wind speed";
    const quoted = (cell: string): string => `"${cell.replaceAll('"', '""')}"`;
    return rows[0].map((_, i) => rows.map((row) => quoted(row[i])).join(",")).join("\n");
  }
  return null;
}

function curveRows(scanner: RowScanner): string[][] | null {
  // Titles and metadata are narrower than the table.
  do if (!scanner.next() || scanner.line > maxTitleLines) return null;
  while (scanner.filledCount < 4);
  const width = scanner.filledCount;
  const cells = (): string[] => Array.from({ length: width }, (_, i) => scanner.cell(i));
  const rows = [cells()];
  const [corner, ...speeds] = rows[0].map(parseUngrouped);
  if (!Number.isNaN(corner) || !speeds.every((speed, i) => speed > (speeds[i - 1] ?? -1))) return null;
  while (scanner.next()) {
    if (scanner.filledCount === 1) continue;
    const name = scanner.cell(0);
    // Speeds down the first column, under air densities, are an ordinary table.
    if (isMissingMarker(name) || !Number.isNaN(parseUngrouped(name))) return null;
    if (scanner.filledCount > width || rows.push(cells()) * width > maxCells) return null;
  }
  return rows.length > 1 ? rows : null;
}
