import { excerpt } from "../bytes/fileError.ts";
import { count } from "../text/numbers.ts";
import { ambiguity } from "./cells/ambiguity.ts";
import { unitSuffix } from "./cells/cellKind.ts";
import type { DecimalMark, TableOptions, Unit } from "./cells/options.ts";
import { isMissingMarker, markShownBy, parseNumber, parseUngrouped } from "./cells/parseNumber.ts";
import type { DropReason } from "./cells/report.ts";
import { toBaseUnit } from "./cells/units.ts";
import type { Column, Table } from "./layout/openTable.ts";
import type { Rows } from "./layout/readRows.ts";

/** A column to read, and what it measures. */
export interface Quantity {
  column: Column;
  unit: Unit | null;
  isSpeed: boolean;
  /** Where the column is one component of the wind, the other. */
  across?: Column;
}

export interface Numbers {
  /** In m/s, MW, MWh or fractions where the unit is known. NaN where there is no value. */
  values: Float64Array;
  /** The rows whose cell is neither a value nor a marker of a missing one. */
  faults: Map<number, DropReason>;
}

/** Above the highest ten-minute mean on record. */
export const maxSpeedMs = 80;
const nines = /^-?9{2,}(?:\.9+)?$|^-(?:32768|32767|8888|7999|6999)$/;

export function readNumbers(table: Table, rows: Rows, quantity: Quantity, options: TableOptions): Numbers {
  const { values, faults } = readCells(table, rows, quantity, options);
  const { unit, isSpeed, across } = quantity;
  const other = across && readCells(table, rows, { ...quantity, column: across }, options);
  for (const [row, reason] of other?.faults ?? []) faults.set(row, reason);
  for (let row = 0; row < rows.count; row++) {
    // Before averaging: the mean of the speeds is above the speed of the mean wind.
    if (other) values[row] = Math.hypot(values[row], other.values[row]);
    if (unit) values[row] = toBaseUnit(values[row], unit);
    if (!isSpeed || !(values[row] < 0 || values[row] > maxSpeedMs)) continue;
    values[row] = Number.NaN;
    faults.set(row, "IMPLAUSIBLE_VALUE");
  }
  return { values, faults };
}

function readCells(table: Table, rows: Rows, quantity: Quantity, options: TableOptions): Numbers {
  const { column, isSpeed } = quantity;
  const cell = withoutSuffix(rows.cells(column), unitSuffix(column.sample[0] ?? ""));
  const mark = options.decimalMark ?? (isSpeed ? null : findDecimalMark(table, rows, column, cell));
  const markers = new Set(options.missingValues?.map((marker) => marker.trim().toLowerCase()));
  const markerValues = new Set([...markers].map(parseUngrouped));
  const values = new Float64Array(rows.count).fill(Number.NaN);
  const faults: Numbers["faults"] = new Map();
  for (let row = 0; row < rows.count; row++) {
    if (rows.dropped[row]) continue;
    const text = cell(row);
    let value = mark ? parseNumber(text, mark) : parseUngrouped(text);
    if (Number.isNaN(value) && !options.decimalMark)
      value = parseNumber(text, mark === "COMMA" ? "POINT" : "COMMA");
    if (Number.isNaN(value)) {
      if (!isMissingMarker(text) && !markers.has(text.toLowerCase())) faults.set(row, "UNREADABLE_VALUE");
      // NetCDF and others fill gaps with numbers such as 9.97e36.
    } else if (Math.abs(value) < 1e15 && !(markerValues.size > 0 && markerValues.has(value)))
      values[row] = value + 0;
  }
  blankSentinels(values, quantity, table);
  return { values, faults };
}

function withoutSuffix(cell: (row: number) => string, suffix: string | null): (row: number) => string {
  if (!suffix) return cell;
  return (row) => (cell(row).endsWith(suffix) ? cell(row).slice(0, -suffix.length).trim() : cell(row));
}

/** `1,234` and `1.234` are each two numbers. The column's other cells decide, or else the other columns. */
function findDecimalMark(
  table: Table,
  rows: Rows,
  column: Column,
  cell: (row: number) => string,
): DecimalMark {
  let [doubtful, hasWhole, endsInZero] = [-1, false, false];
  for (let row = 0; row < rows.count; row++) {
    const text = cell(row);
    if (!/[.,]/.test(text)) {
      hasWhole ||= /^[1-9]\d\d$/.test(text);
      continue;
    }
    const shown = markShownBy(text);
    if (shown) return shown;
    if (Number.isNaN(parseNumber(text, "POINT"))) continue;
    if (doubtful < 0) doubtful = row;
    endsInZero ||= text.endsWith("0");
  }
  if (doubtful < 0) return "POINT";
  const text = cell(doubtful);
  if (table.delimiter === "," && text.includes(".")) return "POINT";
  const others = table.columns.filter(({ kind }) => kind === "number").slice(0, 50);
  const shown = new Set(
    others.flatMap(({ sample }) => sample.map(markShownBy)).filter((mark) => mark !== null),
  );
  if (shown.size === 1) return [...shown][0];
  // A format that kept the zero of 1.480 as a decimal would write 950 as 950.000.
  if (hasWhole && endsInZero) return text.includes(".") ? "COMMA" : "POINT";
  if (text.includes(".") && table.delimiter !== ";" && !hasWhole) return "POINT";
  const question = `the mark in ${excerpt(text)} (${excerpt(column.label)}) may be a decimal mark or separate thousands`;
  throw ambiguity(question, "decimalMark", ["POINT", "COMMA"], rows.lines[doubtful]);
}

/** 99, -999, 9999.9 and the like mark a gap, unless the column could really reach them: 999 MW is a fair load. */
function blankSentinels(values: Float64Array, { column, unit, isSpeed }: Quantity, table: Table): void {
  const suspects: number[] = [];
  let [lowest, highest] = [0, 0];
  values.forEach((value, row) => {
    if (Number.isNaN(value)) return;
    if (Math.abs(value) >= 99 && (value < 0 || value % 100 >= 99) && nines.test(String(value)))
      suspects.push(row);
    else if (value < lowest) lowest = value;
    else if (value > highest) highest = value;
  });
  const isSentinel = (value: number): boolean => {
    if (value < 0) return value < 2 * lowest;
    if (isSpeed) return toBaseUnit(value, unit ?? "M_PER_S") > 40;
    return value > 2 * highest && (table.isBuoy || (value >= 999 && highest > 0));
  };
  const gaps = suspects.filter((row) => isSentinel(values[row]));
  if (gaps.length === 0) return;
  const markers = [...new Set(gaps.map((row) => values[row]))].slice(0, 5).join(", ");
  table.warnings.push(
    `In ${excerpt(column.label)}, ${markers} was taken to mark a missing value (${count(gaps.length)} of ${count(values.length)} rows).`,
  );
  for (const row of gaps) values[row] = Number.NaN;
}
