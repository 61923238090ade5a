// What the API says of a file that it has read.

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
