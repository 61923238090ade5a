import { type CellKind, cellKind, unitSuffix } from "../cells/cellKind.ts";
import type { TableOptions, Unit } from "../cells/options.ts";
import { mentionedUnits, parseUnit } from "../cells/units.ts";
import { tableText } from "../dialects/tableText.ts";
import { unpackIsdWind } from "../dialects/weatherFiles.ts";
import { headerWords } from "./findColumn.ts";
import { keyColumn } from "./findFirstRow.ts";
import { findLayout, type Layout, layoutWith } from "./findLayout.ts";
import { type Header, readHeader } from "./readHeader.ts";
import { type Delimiter, RowScanner } from "./rowScanner.ts";
import type { SampleRow } from "./sampleRows.ts";
import { uprightCurves } from "./uprightCurves.ts";

export interface Column {
  index: number;
  /** Unique in the table: what reports show and options take. */
  label: string;
  /** As the header has it; empty if there is none. */
  name: string;
  /** What the header's other rows say of it. */
  qualifiers: string[];
  unit: Unit | null;
  kind: CellKind;
  /** Some of its first cells that are of its kind. */
  sample: string[];
  /** Takes its value out of a cell that holds several. */
  unpack?: (cell: string) => string;
}

/** A table whose layout is known and whose rows are still to be read. */
export interface Table {
  text: string;
  encoding: string;
  delimiter: Delimiter;
  columns: Column[];
  /** Those of them that are headed `unit`. */
  unitColumns: Column[];
  /** Titles and metadata, cell by cell and as written. */
  preamble: Pick<SampleRow, "cells" | "text">[];
  firstRow: Pick<SampleRow, "position" | "line">;
  /** How many cells most rows have. */
  width: number;
  keyColumn: number;
  /** Its rows begin with a label of any words, so that `mean` or `max` before a key does not mark a summary. */
  hasLabels?: boolean;
  /** A wind resource file of NREL's System Advisor Model (.srw): a year of rows with no stamps. */
  isSam: boolean;
  /** A file of the National Data Buoy Center: in UTC and m/s, and a column may be added on the right in mid-year. */
  isBuoy: boolean;
  /** Where each row is a day: the table as written, its columns of periods, and the two columns that stand for them. */
  byDay?: { table: Table; cells: Column[]; period: Column; value: Column };
  /** Each step of the reading adds its own. */
  warnings: string[];
}

export function openTable(bytes: Uint8Array, options: TableOptions, needsTwoColumns = false): Table {
  const warnings: string[] = [];
  const { text: written, encoding, guessed, isCsv } = tableText(bytes, options, warnings);
  let text = written.replace(/[\uff01-\uff5e]/g, (fullWidth) => fullWidth.normalize("NFKC"));
  if (options.holdsFlags) text = withDigitsForBooleans(text);
  const upright = needsTwoColumns ? uprightCurves(text) : null;
  if (upright)
    warnings.push(
      "The speeds run across the first row, so columns and lines are the file's rows and columns.",
    );
  text = upright ?? text;
  let layout = isCsv || upright ? layoutWith(",", text, options) : findLayout(text, options, needsTwoColumns);
  if (!needsTwoColumns && isListOnOneLine(layout)) {
    text = layout.body[0].cells
      .slice(0, layout.body[0].filledCount)
      .map((cell) => `"${cell || "NA"}"`)
      .join("\n");
    layout = findLayout(text, options, false);
  }
  const header = readHeader(layout);
  const isSam = isSamHeader(header) && layout.body.length > 1;
  // Its last header row, the heights, looks like data.
  if (isSam) header.qualifiers.push(layout.body[0].cells);
  const body = layout.body.slice(isSam ? 1 : 0);
  const width = layout.kinds.length;
  const columns = Array.from({ length: Math.max(width, header.names.length) }, (_, index): Column => {
    const [name, kind] = [header.names[index] ?? "", layout.kinds[index] ?? "missing"];
    const qualifiers = header.qualifiers.map((row) => row[index] ?? "").filter((cell) => cell !== "");
    const sample = body.filter((row) => row.kinds[index] === kind).map((row) => row.cells[index]);
    const column = { index, label: name, name, qualifiers, kind, sample };
    if (kind === "text" && sample.some((cell) => unpackIsdWind(cell) !== cell))
      return {
        ...column,
        kind: "number",
        sample: sample.map(unpackIsdWind),
        unit: "TENTHS_M_PER_S",
        unpack: unpackIsdWind,
      };
    return { ...column, unit: unitOf(name, qualifiers, sample) };
  });
  const table = {
    text,
    encoding,
    delimiter: layout.delimiter,
    columns,
    unitColumns: columns.filter((column) => /^(?:units?|einheit)$/.test(headerWords(column))),
    preamble: header.preamble,
    firstRow: body[0],
    width,
    keyColumn: keyColumn(layout.kinds),
    isSam,
    isBuoy: /^Y{2,4} MM DD hh .*\bW?SPD\b/.test(header.names.join(" ")),
    warnings,
  };
  labelUniquely(columns);
  findLateValues(table);
  if (guessed && header.names.some((name) => /[^ -~°²³µ]/.test(name))) {
    table.warnings.push("The header was read as Windows-1252. If its names look wrong, set encoding.");
  }
  return table;
}

/** pandas and spreadsheets write True and False. */
function withDigitsForBooleans(text: string): string {
  return text.replace(/(?<=^|[,;\t"]) *(?:(true)|false) *(?=[,;\t"]|$)/gim, (_, on) => (on ? "1" : "0"));
}

function isListOnOneLine({ above, body, kinds }: Layout): boolean {
  return (
    above.length === 0 &&
    body.length === 1 &&
    kinds.length > 1 &&
    kinds.every((kind) => kind === "number" || kind === "missing")
  );
}

function isSamHeader({ names, qualifiers, preamble }: Header): boolean {
  const named = names.filter((name) => name !== "");
  const known = named.every((name) => /^(?:temp\w*|pres\w*|speed|dir\w*)$/i.test(name));
  return known && named.length >= 4 && qualifiers.length === 1 && preamble.length >= 2;
}

function unitOf(name: string, qualifiers: string[], sample: string[]): Unit | null {
  const texts = [unitSuffix(sample[0] ?? "") ?? "", ...qualifiers];
  return texts.map(parseUnit).find((unit) => unit !== null) ?? mentionedUnits(name).at(-1) ?? null;
}

/** Columns of one name are told apart by the rest of the header, or failing that by their place. */
function labelUniquely(columns: Column[]): void {
  const relabelRepeats = (label: (column: Column) => string): void => {
    const counts = new Map<string, number>();
    for (const { label } of columns)
      counts.set(label.toLowerCase(), (counts.get(label.toLowerCase()) ?? 0) + 1);
    for (const column of columns)
      if (counts.get(column.label.toLowerCase()) !== 1) column.label = label(column);
  };
  for (const column of columns) column.label ||= `column ${column.index + 1}`;
  relabelRepeats(({ name, qualifiers }) =>
    [name, ...qualifiers.filter((cell) => !parseUnit(cell))].join(" "),
  );
  relabelRepeats(({ label, index }) => `${label} (column ${index + 1})`);
}

/** A sensor may start long after the file does, so a column that is empty at first is searched further. */
function findLateValues({ text, delimiter, columns, firstRow }: Table): void {
  let empty = columns.filter(({ kind, name }) => kind === "missing" && name !== "");
  const scanner = new RowScanner(text, delimiter, firstRow.position, firstRow.line);
  while (empty.length > 0 && scanner.next()) {
    let found = false;
    for (const column of empty) {
      if (column.index >= scanner.filledCount) break;
      const first = text[scanner.bounds[2 * column.index]];
      if (!(first >= "0" && first <= "9") || cellKind(scanner.cell(column.index)) !== "number") continue;
      [column.kind, column.sample, found] = ["number", [scanner.cell(column.index)], true];
    }
    if (found) empty = empty.filter(({ kind }) => kind === "missing");
  }
}
