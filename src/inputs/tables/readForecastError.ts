import { excerpt } from "../../formats/bytes/fileError.ts";
import type { HourlyReport } from "../../formats/table/cells/report.ts";
import { counted, listed } from "../../formats/text/phrases.ts";
import { localTime } from "../../formats/timeZone.ts";
import { type ForecastError, forecastError } from "../../uncertainty/wind/forecastError.ts";
import { UserError } from "../../userError.ts";
import { withinField } from "../checks/withinField.ts";
import { chooseMonths } from "./months.ts";
import { type Column, type HourlyTableInput, readColumns } from "./readColumns.ts";
import { takeHours } from "./takeHours.ts";

export interface ForecastErrorInput {
  forecast: HourlyTableInput;
  actual: HourlyTableInput;
  months?: number[];
}

export interface MeasuredForecastError extends ForecastError {
  hours: number;
  forecastReport: HourlyReport;
  actualReport: HourlyReport;
  warnings: string[];
}

type Power = Column & { dated: boolean; times: number[]; report: HourlyReport };

/** No forecast in use is off by half on average; one in another unit, or of another farm, is. */
const SUSPECT_BIAS = 0.5;

/** σ_P over the hours that both tables have, matched by time. */
export function readForecastError(input: ForecastErrorInput): MeasuredForecastError {
  const months = chooseMonths(input.months);
  const { siteTimeZone = "UTC" } = input.forecast;
  const forecast = withinField("forecast", () => readPower(input.forecast));
  const actual = withinField("actual", () => readPower({ siteTimeZone, ...input.actual }));
  assertComparable(forecast, actual, input);

  const inActual = new Set(actual.times);
  const clock = (ms: number): ReturnType<typeof localTime> =>
    localTime(ms, forecast.dated ? siteTimeZone : "UTC");
  const wanted = forecast.times.filter((ms) => months.includes(clock(ms).month));
  const hours = wanted
    .filter((ms) => inActual.has(ms))
    .map((ms) => ({
      hourOfDay: clock(ms).hour,
      forecast: forecast.byHour.get(ms) as number,
      actual: actual.byHour.get(ms) as number,
    }));
  const error = forecastError(hours);

  const [ofForecast, ofActual] = [forecast, actual].map(({ report }) =>
    report.columns.map(({ name }) => name).sort(),
  );
  const warnings = [
    hours.length < wanted.length &&
      `Left out ${counted(wanted.length - hours.length, "hour")} with a forecast and no actual power.`,
    ofForecast.length !== ofActual.length &&
      `The forecast is of ${listed(ofForecast)}, but the actual power is of ${listed(ofActual)}.`,
    Math.abs(error.relativeBias) > SUSPECT_BIAS &&
      `Actual power averages ${(1 + error.relativeBias).toPrecision(3)} times the forecast: check that both are of one farm and in one unit.`,
    error.sigmaPower === 0 &&
      "Actual power never strays from the forecast: check that they are not one column.",
  ].filter((warning) => warning !== false);
  return {
    ...error,
    hours: hours.length,
    forecastReport: forecast.report,
    actualReport: actual.report,
    warnings,
  };
}

function readPower(input: HourlyTableInput): Power {
  const table = readColumns(input, { single: true });
  const [column] = table.columns;
  if (column.unit === "M_PER_S")
    throw new UserError(`${excerpt(column.name)} is a speed, and σ_P is of power.`, { field: "column" });
  return { ...column, dated: table.dated, times: takeHours(table, input).times, report: table.report };
}

function assertComparable(forecast: Power, actual: Power, { months }: ForecastErrorInput): void {
  if (forecast.dated !== actual.dated) {
    const field = `${forecast.dated ? "actual" : "forecast"}.start`;
    throw UserError.about(field, "is needed, as that table has no dates and the other has");
  }
  if (months && !forecast.dated) throw UserError.about("months", "needs tables with dates");
  if (forecast.unit && actual.unit && forecast.unit !== actual.unit)
    throw UserError.about("actual", `is in ${actual.unit}, but the forecast is in ${forecast.unit}`);
}
