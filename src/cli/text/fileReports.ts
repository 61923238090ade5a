import { count, rounded } from "../../formats/text/numbers.ts";

// What the API says of a file that it has read, and the same in words.

export interface TableReport {
  encoding: string;
  columns: { name: string; unit: string | null }[];
  rowsRead: number;
  rowsUsed: number;
  warnings: string[];
}

export interface SeriesReport extends TableReport {
  timeColumns: string[];
  timeZone: string | null;
  dateOrder: string | null;
  stampPosition: string;
  stepMinutes: number;
  start: string | null;
  end: string | null;
}

export interface SeriesSummary {
  hours: number;
  meanSpeed: number;
  digest: string;
  report: SeriesReport;
}

export interface Curve {
  speed: number[];
  fraction: number[];
}

export interface CurveTable {
  powerCurve: Curve;
  ratedPowerMw: number | null;
  report: TableReport;
}

const TABLE_FIELDS =
  "encoding columns { name unit } rowsRead rowsUsed dropped { reason rows firstLine } warnings";
export const SERIES_REPORT = `{ ${TABLE_FIELDS} timeColumns timeZone dateOrder stampPosition stepMinutes start end }`;
export const SERIES_FIELDS = `hours meanSpeed hasPower digest report ${SERIES_REPORT}`;
export const CURVE_QUERY = `query ($input: PowerCurveFileInput!) {
  read: readPowerCurve(input: $input) { powerCurve { speed fraction } ratedPowerMw report { ${TABLE_FIELDS} } }
}`;

const UNITS: Record<string, string> = {
  M_PER_S: "m/s",
  KM_PER_H: "km/h",
  KNOTS: "knots",
  MPH: "mph",
  KW: "kW",
  FRACTION: "fractions",
  PERCENT: "percent",
};

export function unitName(unit: string | null): string {
  return unit === null ? "no unit" : (UNITS[unit] ?? unit);
}

export function describeColumns({ columns }: TableReport, separator = " and "): string {
  return columns.map(({ name, unit }) => `"${name}"${unit ? ` in ${unitName(unit)}` : ""}`).join(separator);
}

export function describeSpan({ start, end }: { start: string | null; end: string | null }): string {
  return start && end ? `${describeInstant(start)} to ${describeInstant(end)} UTC` : "no dates";
}

export function describeInstant(iso: string): string {
  return iso.slice(0, 16).replace("T", " ");
}

export function describeRows({ rowsUsed, rowsRead }: TableReport): string {
  return `${count(rowsUsed)} of ${count(rowsRead)} rows used`;
}

export function describeCurve({ speed }: Curve, ratedPowerMw: number | null): string {
  const rating = ratedPowerMw === null ? "" : `, rated ${rounded(ratedPowerMw)} MW`;
  return `${speed.length} points from ${rounded(speed[0])} m/s to a cut-out at ${rounded(speed.at(-1))} m/s${rating}`;
}
