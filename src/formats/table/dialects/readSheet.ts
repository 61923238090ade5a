import { createRequire } from "node:module";
import type * as SheetJs from "@e965/xlsx";
import { UserError } from "../../../userError.ts";
import { excerpt, tooLarge } from "../../bytes/fileError.ts";
import { count } from "../../text/numbers.ts";
import { listed } from "../../text/phrases.ts";
import { dayMs } from "../../timeZone.ts";
import { ambiguity } from "../cells/ambiguity.ts";
import { cellKind } from "../cells/cellKind.ts";
import type { TableOptions } from "../cells/options.ts";
import { unpackWorkbook } from "./unpackWorkbook.ts";

/** Sparse, by row and then by column. */
type Cells = (SheetJs.CellObject | undefined)[][];

/** Of the rectangle that a sheet's rows span, which a few far cells can make vast. */
const maxCells = 40_000_000;

/** One sheet of an .xlsx workbook as CSV, with each row on the line of its number. Formulas give their saved values. */
export function readSheet(bytes: Uint8Array, options: TableOptions, warnings: string[]): string {
  const book = parseWorkbook(bytes);
  const cellsOf = (name: string): Cells => book.Sheets[name]?.["!data"] ?? [];
  const name = chooseSheet(book, cellsOf, options.sheet, warnings);
  const rows = cellsOf(name);
  const width = rows.reduce((most, row) => Math.max(most, row.length), 1);
  if (rows.length * width > maxCells) {
    throw tooLarge(
      `The sheet ${excerpt(name)} spans over ${count(maxCells)} cells: delete its far rows and columns.`,
    );
  }
  const epochMs = book.Workbook?.WBProps?.date1904 ? Date.UTC(1904, 0, 1) : Date.UTC(1899, 11, 30);
  const write = (cell: SheetJs.CellObject | undefined): string => {
    if (cell?.v === undefined) return "";
    if (cell.t === "e") return "#N/A";
    // Any cell may point at one shared string, so its length must not multiply.
    if (typeof cell.v !== "number") return quoted(String(cell.v).slice(0, 500));
    const text = writeNumber(cell.v, String(cell.z ?? ""), epochMs);
    return options.decimalMark === "COMMA" ? quoted(text.replace(".", ",")) : text;
  };
  let length = 0;
  return Array.from(rows, (row = []) => {
    const line = Array.from({ length: row.length > 0 ? width : 0 }, (_, i) => write(row[i])).join(",");
    length += line.length;
    if (length > 3 * maxCells)
      throw tooLarge(`The sheet ${excerpt(name)} holds too much text: delete its columns of notes.`);
    return line;
  }).join("\n");
}

function parseWorkbook(bytes: Uint8Array): SheetJs.WorkBook {
  // The library takes a tenth of a second to load, which only a workbook should cost.
  const { read }: typeof SheetJs = createRequire(import.meta.url)("@e965/xlsx");
  try {
    return read(unpackWorkbook(bytes), {
      dense: true,
      cellNF: true,
      cellText: false,
      cellHTML: false,
      cellFormula: false,
      sheetRows: 2 ** 20,
    });
  } catch (error) {
    if (error instanceof UserError) throw error;
    throw new UserError(
      "The file is a damaged Excel workbook or zip archive: save it again, or save the sheet as CSV.",
    );
  }
}

function chooseSheet(
  book: SheetJs.WorkBook,
  cellsOf: (name: string) => Cells,
  wanted: string | undefined,
  warnings: string[],
): string {
  const names = book.SheetNames.map(String);
  if (wanted !== undefined) {
    const name = names.find((name) => name.trim().toLowerCase() === wanted.trim().toLowerCase());
    if (name !== undefined) return name;
    throw new UserError(`sheet ${excerpt(wanted)} is not among the sheets ${listed(names)}.`, {
      field: "sheet",
      choices: names,
    });
  }
  const isNumber = (cell?: SheetJs.CellObject): boolean =>
    cell?.t === "n" || (cell?.t === "s" && cellKind(String(cell.v)) === "number");
  const countNumbers = (name: string): number =>
    cellsOf(name)
      .slice(0, 1000)
      .flatMap((row) => row.slice(0, 1000).filter(isNumber)).length;
  // A cover sheet may have a date or a version.
  const tables = names.filter(
    (name, i) => !book.Workbook?.Sheets?.[i]?.Hidden && (names.length === 1 || countNumbers(name) > 2),
  );
  if (tables.length === 0) throw new UserError("No sheet of the workbook holds a table of numbers.");
  if (tables.length > 1) throw ambiguity("Several sheets hold numbers", "sheet", tables);
  if (names.length > 1)
    warnings.push(
      `The sheet ${excerpt(tables[0])} was read, as no other shows a table. To read another, set sheet.`,
    );
  return tables[0];
}

/** A date is a number of days that its format shows as a date. It has no zone. */
function writeNumber(value: number, format: string, epochMs: number): string {
  const codes = format.slice(0, 100).replace(/"[^"]*"|[\\_*].|\[(?!h+\])[^\]]*\]|general/gi, "");
  if (codes.includes("%")) return `${Number((100 * value).toPrecision(15))}%`;
  if (!/[ydh]/i.test(codes) || !(value >= 0 && value < 200_000)) return String(value);
  // Stamps that were filled down drift by milliseconds.
  const ms = Math.round((value * dayMs) / 1000) * 1000;
  if (ms === dayMs) return "24:00:00";
  const stamp = new Date(epochMs + ms).toISOString().slice(0, 19).replace("T", " ");
  return ms < dayMs ? stamp.slice(11) : stamp;
}

function quoted(text: string): string {
  return `"${text.replace(/[\s\0]+/g, " ").replaceAll('"', '""')}"`;
}
