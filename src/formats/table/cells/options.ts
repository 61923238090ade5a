export type SpeedUnit = "M_PER_S" | "KM_PER_H" | "KNOTS" | "MPH" | "TENTHS_M_PER_S";
export type PowerUnit = "W" | "KW" | "MW" | "GW";
/** Of power against rated power, or of load against its base. */
export type RatioUnit = "FRACTION" | "PERCENT";
/** In each row's interval. */
export type EnergyUnit = "WH" | "KWH" | "MWH" | "GWH";
export type Unit = SpeedUnit | PowerUnit | EnergyUnit | RatioUnit;
export type DateOrder = "DAY_FIRST" | "MONTH_FIRST" | "YEAR_FIRST";
export type DecimalMark = "POINT" | "COMMA";
export type StampPosition = "START" | "END";
export type DuplicateRule = "AVERAGE" | "FIRST" | "LAST";
export type IssueRule = "BEFORE_DAY" | "FIRST" | "LAST";

/** An option that is left out is worked out from the file. The `choices` of an error are values of its `field`. */
export interface TableOptions {
  /** Of a workbook. Needed only if several sheets hold numbers. */
  sheet?: string;
  /** A WHATWG label, such as `windows-1251`. A byte-order mark overrides it. */
  encoding?: string;
  decimalMark?: DecimalMark;
  /** Markers of a missing value, beyond the usual ones. */
  missingValues?: string[];
  /** The values are 0 and 1, or False and True, so that nothing in a header is a unit. */
  holdsFlags?: boolean;
}

export interface SeriesOptions extends TableOptions {
  /** Hours are this zone's hours, and it is the zone of stamps that nothing else gives one. UTC by default. */
  siteTimeZone?: string;
  /** The zone of stamps that carry no offset. It overrides a zone that the file declares for all its stamps. */
  timeZone?: string;
  timeColumn?: string;
  dateOrder?: DateOrder;
  /** Whether a stamp marks the start of its interval (the default) or the end. */
  stampPosition?: StampPosition;
  /** For a file with no dates: when the first row's interval starts, in ISO 8601. */
  start?: string;
  /** For a file with no times, or with numbered periods: the length of a row's interval. 60 by default. */
  stepMinutes?: number;
  /** What to keep of rows that have the same time and different values. */
  duplicates?: DuplicateRule;
  /** The rows to read, each as `column=value`. Of one column any value will do, and every column must match. */
  where?: string[];
  /** Which issue of a forecast to take for each time. By default, the last before its day began. */
  issue?: IssueRule;
  /** With BEFORE_DAY: at least how many hours before. */
  issueLeadHours?: number;
  issueColumn?: string;
}

export interface SpeedSeriesOptions extends SeriesOptions {
  speedColumn?: string;
  powerColumn?: string;
  speedUnit?: SpeedUnit;
  powerUnit?: PowerUnit;
}

export interface HourlyColumnsOptions extends SeriesOptions {
  /** Every numeric column by default. */
  columns?: string[];
  /** Of every column that is read. */
  unit?: Unit;
}

export interface HourlyColumnOptions extends SeriesOptions {
  /** Needed only if the table has several numeric columns. */
  column?: string;
  unit?: Unit;
}

export interface PowerCurveOptions extends TableOptions {
  speedColumn?: string;
  powerColumn?: string;
  speedUnit?: SpeedUnit;
  powerUnit?: PowerUnit | RatioUnit;
}
