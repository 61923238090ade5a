import { dotInOrder } from "../../numerics/linear/dot.ts";
import { centre } from "../../numerics/statistics/sampleMoments.ts";
import { UserError } from "../../userError.ts";
import { HOURS_PER_DAY } from "../hoursPerDay.ts";

/** One hour that has both values, in any one unit of power. */
export interface ForecastHour {
  /** 0 to 23. */
  hourOfDay: number;
  forecast: number;
  actual: number;
}

export interface ForecastError {
  /** σ_P = std(actual − forecast) / mean(forecast), with divisor n − 1. */
  sigmaPower: number;
  /** The same over each hour of the day alone; null where it has under 2 values or no forecast power. */
  sigmaPowerByHour: (number | null)[];
  /** mean(actual − forecast) / mean(forecast), which σ_P leaves out. */
  relativeBias: number;
}

export function forecastError(hours: readonly ForecastHour[]): ForecastError {
  if (hours.length < 2) {
    throw new UserError(
      `σ_P needs 2 or more hours with both forecast and actual power, not ${hours.length}.`,
    );
  }
  const overall = relativeError(hours);
  if (overall === null) throw new UserError("σ_P needs finite powers, with a mean forecast above 0.");
  return {
    sigmaPower: overall.sigma,
    sigmaPowerByHour: Array.from(
      { length: HOURS_PER_DAY },
      (_, hour) => relativeError(hours.filter(({ hourOfDay }) => hourOfDay === hour))?.sigma ?? null,
    ),
    relativeBias: overall.bias,
  };
}

function relativeError(hours: readonly ForecastHour[]): { sigma: number; bias: number } | null {
  const meanForecast = hours.reduce((sum, { forecast }) => sum + forecast, 0) / hours.length;
  const errors = hours.map(({ forecast, actual }) => (actual - forecast) / meanForecast);
  const deviations = centre(errors);
  const sigma = Math.sqrt(dotInOrder(deviations, deviations) / (hours.length - 1));
  return meanForecast > 0 && Number.isFinite(sigma) ? { sigma, bias: errors[0] - deviations[0] } : null;
}
