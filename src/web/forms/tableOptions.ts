import { readNumber, readText } from "./readValues.ts";

interface Option {
  label: string;
  hint?: string;
  /** The labels of an enum's values. Other options are free text, until the server offers choices. */
  values?: Record<string, string>;
  /** For an option that is not one text. */
  read?(values: FormData, name: string): unknown;
}

const SPEED_UNITS = {
  M_PER_S: "m/s",
  KM_PER_H: "km/h",
  KNOTS: "knots",
  MPH: "mph",
  TENTHS_M_PER_S: "0.1 m/s",
};
const POWER_UNITS = { W: "W", KW: "kW", MW: "MW", GW: "GW" };
const ENERGY_UNITS = { WH: "Wh", KWH: "kWh", MWH: "MWh", GWH: "GWh" };
const RATIOS = { FRACTION: "fraction", PERCENT: "%" };

export type OptionsByName = Record<string, Option>;

const OF_ANY_TABLE: OptionsByName = {
  sheet: { label: "Sheet", hint: "Of a workbook" },
  encoding: { label: "Encoding", hint: "Such as windows-1252" },
  decimalMark: { label: "Decimal mark", values: { POINT: "1.5", COMMA: "1,5" } },
  missingValues: {
    label: "Missing values",
    hint: "Markers, separated by spaces",
    read: (values, name) => readText(values, name).split(/\s+/),
  },
};

const OF_TIMES: OptionsByName = {
  timeColumn: { label: "Time column" },
  timeZone: { label: "Time zone of the stamps", hint: "Such as Europe/Berlin or +01:00" },
  dateOrder: {
    label: "Date order",
    values: { DAY_FIRST: "Day first", MONTH_FIRST: "Month first", YEAR_FIRST: "Year first" },
  },
  stampPosition: {
    label: "A stamp marks",
    values: { START: "Its interval's start", END: "Its interval's end" },
  },
  duplicates: {
    label: "Of repeated times, keep",
    values: { AVERAGE: "The mean", FIRST: "The first", LAST: "The last" },
  },
  start: { label: "Start", hint: "Of a file with no dates" },
  stepMinutes: { label: "Minutes per row", hint: "Of a file with no times", read: readNumber },
  where: {
    label: "Rows to read",
    hint: "Such as Zone=North; Fuel=Wind",
    read: (values, name) => readText(values, name).split(/\s*;\s*(?=[^;]*=)/),
  },
  issue: {
    label: "Of a forecast's issues, take",
    values: { BEFORE_DAY: "The last before its day", FIRST: "The first", LAST: "The last" },
  },
  issueLeadHours: { label: "Hours of notice", hint: "From the issue to its day", read: readNumber },
  issueColumn: { label: "Column of issue times" },
};

const OF_SPEED_AND_POWER: OptionsByName = {
  speedColumn: { label: "Speed column" },
  speedUnit: { label: "Speed unit", values: SPEED_UNITS },
  powerColumn: { label: "Power column" },
  powerUnit: { label: "Power unit", values: POWER_UNITS },
};

export const OPTIONS = {
  series: { ...OF_SPEED_AND_POWER, ...OF_TIMES, ...OF_ANY_TABLE },
  curve: {
    ...OF_SPEED_AND_POWER,
    powerUnit: { label: "Power unit", values: { ...POWER_UNITS, ...RATIOS } },
    ...OF_ANY_TABLE,
  },
  profile: {
    column: { label: "Column" },
    unit: { label: "Unit", values: { ...SPEED_UNITS, ...POWER_UNITS, ...ENERGY_UNITS, ...RATIOS } },
    siteTimeZone: { label: "Time zone of the day", hint: "Where its midnight is" },
    ...OF_TIMES,
    ...OF_ANY_TABLE,
  },
  history: {
    column: { label: "Column" },
    unit: { label: "Unit", values: { ...POWER_UNITS, ...ENERGY_UNITS, ...RATIOS } },
    ...OF_TIMES,
    ...OF_ANY_TABLE,
  },
} satisfies Record<string, OptionsByName>;

export type TableKind = keyof typeof OPTIONS;

export const nameIn = (within: string | undefined, option: string): string =>
  within ? `${within}.${option}` : option;

/** The options that were set, as the API's inputs name them. */
export function readOptions(values: FormData, kind: TableKind, within?: string): object {
  const options: OptionsByName = OPTIONS[kind];
  const given = Object.entries(options)
    .filter(([name]) => readText(values, nameIn(within, name)) !== "")
    .map(([name, { read = readText }]) => [name, read(values, nameIn(within, name))]);
  return Object.fromEntries(given);
}
