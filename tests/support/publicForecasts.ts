import { readFileSync } from "node:fs";
import { parse } from "csv-parse/sync";
import type { HistorySource, SourceKind } from "../../src/uncertainty/sources/source.ts";
import { publicPath } from "./referenceFiles.ts";

const HOUR_MS = 3_600_000;
type Row = Record<string, string>;

export interface PublicForecasts {
  sources: HistorySource[];
  days: number;
  /** The place of a date in the histories. */
  dayOf(date: string): number;
}

const readRows = (file: string): Row[] =>
  parse(readFileSync(publicPath(file)), { columns: true, skip_records_with_empty_values: true });

/** Read apart from the product's readers. Rows within an hour are averaged. */
function forecasts(
  start: string,
  days: number,
  kind: SourceKind,
  capacities: Record<string, number | null>,
  tables: Record<"forecast" | "actual", { rows: Row[]; ms(row: Row): number; column?: string }>,
): PublicForecasts {
  const hourOf = (ms: number) => Math.floor((ms - Date.parse(start)) / HOUR_MS);
  const series = ({ rows, ms, column }: (typeof tables)["actual"], name: string) => {
    const [sums, counts] = [new Float64Array(days * 24), new Float64Array(days * 24)];
    for (const row of rows) {
      if (!row[column ?? name]) continue;
      sums[hourOf(ms(row))] += Number(row[column ?? name]);
      counts[hourOf(ms(row))]++;
    }
    return sums.map((sum, t) => sum / counts[t]);
  };
  const sources = Object.entries(capacities).map(([name, capacityMw]) => ({
    name,
    kind,
    capacityMw,
    forecastMw: series(tables.forecast, name),
    actualMw: series(tables.actual, name),
  }));
  return { sources, days, dayOf: (date) => Math.ceil(hourOf(Date.parse(date)) / 24) };
}

export function rtsWind(): PublicForecasts {
  const table = (file: string, periodsPerHour: number) => ({
    rows: readRows(`rts-gmlc/${file}_wind.csv`),
    ms: ({ Year, Month, Day, Period }: Row) =>
      Date.UTC(+Year, +Month - 1, +Day, Math.floor((+Period - 1) / periodsPerHour)),
  });
  const capacities = readRows("rts-gmlc/RTS_Data/SourceData/gen.csv")
    .filter((unit) => unit["Unit Type"] === "WIND")
    .map((unit) => [unit["GEN UID"], Number(unit["PMax MW"])]);
  return forecasts("2020-01-01", 366, "WIND", Object.fromEntries(capacities), {
    forecast: table("DAY_AHEAD", 1),
    actual: table("REAL_TIME", 12),
  });
}

function caiso(name: string, start: string, days: number, kind: SourceKind, capacityMw: number | null) {
  const table = {
    rows: readRows(`forecasts/caiso_${name}.csv`),
    ms: (row: Row) => Date.parse(`${row.datetimes} UTC`),
  };
  return forecasts(
    start,
    days,
    kind,
    { [name]: capacityMw },
    {
      forecast: { ...table, column: "forecasts" },
      actual: { ...table, column: "actuals" },
    },
  );
}

export const caisoSolar = () => caiso("solar", "2013-07-01", 730, "SOLAR", 4000);
export const caisoLoad = () => caiso("load", "2014-07-01", 365, "LOAD", null);

/** Days begin at 06:00 UTC, as each forecast does. */
export function ercotLoad(): PublicForecasts {
  const [forecast, actual] = ["forecast", "actual"].map((side) =>
    readRows(`forecasts/ercot_load_${side}.csv`),
  );
  const zones = Object.keys(actual[0]).slice(1);
  return forecasts("2017-01-01T06:00Z", 729, "LOAD", Object.fromEntries(zones.map((zone) => [zone, null])), {
    forecast: { rows: forecast, ms: (row) => Date.parse(row.Forecast_time) },
    actual: { rows: actual, ms: (row) => Date.parse(row.Time) },
  });
}
