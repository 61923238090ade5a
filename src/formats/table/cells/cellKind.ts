import { isMissingMarker, maxValueLength, parseNumber } from "./parseNumber.ts";
import { parseTimeOfDay, splitStamp } from "./parseStamp.ts";
import { parseUnit } from "./units.ts";

/** A stamp is a date, with or without a time; a clock is a time alone. Stamps of digits alone count as numbers. */
export type CellKind = "missing" | "number" | "stamp" | "clock" | "text";

export function cellKind(cell: string): CellKind {
  if (cell.length > maxValueLength) return "text";
  if (isNumber(cell)) return "number";
  if (isMissingMarker(cell)) return "missing";
  if (!/\d/.test(cell)) return "text";
  const suffix = unitSuffix(cell);
  if (suffix && isNumber(cell.slice(0, -suffix.length).trim())) return "number";
  const stamp = splitStamp(cell);
  if (stamp && parseTimeOfDay(stamp[1])) return "stamp";
  return /^\d\d?(?::\d\d|h\d\d| ?[ap]m$|\.\d\d\.\d\d$)/i.test(cell) && parseTimeOfDay(cell)
    ? "clock"
    : "text";
}

/** The `m/s` of `7.5 m/s`. */
export function unitSuffix(cell: string): string | null {
  const suffix = /^[-+\d.,\s]*\d\s?([\p{L}%][\p{L}/]*)$/u.exec(cell.slice(0, maxValueLength))?.[1];
  return suffix && parseUnit(suffix) ? suffix : null;
}

export function isValueKind(kind: CellKind): boolean {
  return kind !== "missing" && kind !== "text";
}

function isNumber(cell: string): boolean {
  return !Number.isNaN(parseNumber(cell, "POINT")) || !Number.isNaN(parseNumber(cell, "COMMA"));
}
