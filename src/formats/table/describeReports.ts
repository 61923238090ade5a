import { count, rounded } from "../text/numbers.ts";
import { describeInstant } from "../text/phrases.ts";

// What was read of a file, in words.

interface Columns {
  columns: { name: string; unit: string | null }[];
}

type Instant = string | number;

const UNITS: Record<string, string> = {
  M_PER_S: "m/s",
  KM_PER_H: "km/h",
  KNOTS: "knots",
  MPH: "mph",
  TENTHS_M_PER_S: "0.1 m/s",
  KW: "kW",
  WH: "Wh",
  KWH: "kWh",
  MWH: "MWh",
  GWH: "GWh",
  FRACTION: "fractions",
  PERCENT: "percent",
};

export function unitName(unit: string | null): string {
  return unit === null ? "no unit" : (UNITS[unit] ?? unit);
}

export function describeColumns({ columns }: Columns, separator = " and "): string {
  return columns.map(({ name, unit }) => `"${name}"${unit ? ` in ${unitName(unit)}` : ""}`).join(separator);
}

export function describeSpan({ start, end }: { start: Instant | null; end: Instant | null }): string {
  return start !== null && end !== null
    ? `${describeInstant(start)} to ${describeInstant(end)} UTC`
    : "no dates";
}

export function describeRows({ rowsUsed, rowsRead }: { rowsUsed: number; rowsRead: number }): string {
  return `${count(rowsUsed)} of ${count(rowsRead)} rows used`;
}

export function describeCurve({ speed }: { speed: number[] }, ratedPowerMw: number | null): string {
  const rating = ratedPowerMw === null ? "" : `, rated ${rounded(ratedPowerMw)} MW`;
  return `${speed.length} points from ${rounded(speed[0])} m/s to a cut-out at ${rounded(speed.at(-1))} m/s${rating}`;
}
