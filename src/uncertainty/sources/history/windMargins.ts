import { dot } from "../../../numerics/linear/dot.ts";
import { GrowingLeastSquares } from "../../../numerics/linear/growingLeastSquares.ts";
import { sampleQuantiles } from "../../margins/sampleQuantiles.ts";
import { HOURS_PER_DAY } from "../../wind/speed/windDay.ts";
import { dayOf, lastDays, type MarginLearner, type PastHours } from "./pastHours.ts";

/** Every season once. */
const WINDOW_DAYS = 365;
/** The forecast is smoothed over these standard deviations in hours: errors of timing are common. */
const SMOOTHING_HOURS = [2, 6];
const SMOOTHERS = SMOOTHING_HOURS.map((width) =>
  Float64Array.from({ length: HOURS_PER_DAY }, (_, lag) => Math.exp(-((lag / width) ** 2) / 2)),
);
const TERMS = 4 + SMOOTHERS.length;
/** Each coefficient is shrunk as if this many more days had shown no need for it. */
const PRIOR_DAYS = 5;
const LEVELS = 20;

interface Hour {
  /** In MW. */
  centre: number;
  residual: number;
}

/**
 * Wind. A regression of the error on the forecast's level, its smoothed forms and the hour of day gives a centre.
 * The spread about it is that of past hours with a like centre, as a share of the room that each had to its bound.
 */
export function windMargins(past: PastHours): MarginLearner {
  const capacityMw = past.capacityMw as number;
  const termsByDay = new Map(past.days.map((day) => [day, termsOf(dayOf(past.forecastMw, day), capacityMw)]));
  const room = (centre: number, side: number): number => (side < 0 ? centre : capacityMw - centre);

  return (endDay) => {
    const known = lastDays(past, endDay, WINDOW_DAYS).flatMap((day) =>
      (termsByDay.get(day) as Float64Array[])
        .map((terms, hour) => {
          const t = day * HOURS_PER_DAY + hour;
          return { terms, forecast: past.forecastMw[t], actual: past.actualMw[t] };
        })
        .filter(({ actual }) => actual >= 0),
    );
    const coefficients = regressErrors(known);
    const centreOf = (forecast: number, terms: Float64Array): number =>
      Math.max(0, Math.min(capacityMw, forecast + dot(coefficients, terms)));
    const quantilesAt = residualQuantiles(
      known.map(({ terms, forecast, actual }) => {
        const centre = centreOf(forecast, terms);
        return {
          centre,
          residual: actual === centre ? 0 : (actual - centre) / room(centre, actual - centre),
        };
      }),
    );
    return (forecastMw) =>
      termsOf(forecastMw, capacityMw).map((terms, hour) => {
        const centre = centreOf(forecastMw[hour], terms);
        return quantilesAt(centre).map((residual) => centre + residual * room(centre, residual));
      });
  };
}

/** By hour. Smoothing stays within the day, as the next day's forecast is not yet known. */
function termsOf(forecastMw: Float64Array, capacityMw: number): Float64Array[] {
  const all = new Float64Array(forecastMw.length * TERMS);
  return Array.from(forecastMw, (forecast, hour) => {
    const terms = all.subarray(hour * TERMS, (hour + 1) * TERMS);
    const angle = (2 * Math.PI * hour) / HOURS_PER_DAY;
    terms.set([1, forecast / capacityMw - 0.5, Math.cos(angle), Math.sin(angle)]);
    for (const [k, kernel] of SMOOTHERS.entries()) {
      let [sum, weight] = [0, 0];
      for (let other = 0; other < forecastMw.length; other++) {
        if (Number.isNaN(forecastMw[other])) continue;
        sum += kernel[Math.abs(other - hour)] * (forecastMw[other] - forecast);
        weight += kernel[Math.abs(other - hour)];
      }
      terms[4 + k] = sum / weight / capacityMw;
    }
    return terms;
  });
}

function regressErrors(known: { terms: Float64Array; forecast: number; actual: number }[]): Float64Array {
  const leastSquares = new GrowingLeastSquares();
  const inflation = 1 + (PRIOR_DAYS * HOURS_PER_DAY) / known.length;
  for (let k = 0; k < TERMS; k++) {
    const products = new Float64Array(k + 1);
    let withError = 0;
    for (const { terms, forecast, actual } of known) {
      for (let l = 0; l <= k; l++) products[l] += terms[k] * terms[l];
      withError += terms[k] * (actual - forecast);
    }
    // The floor lets in a term that is 0 throughout, as under a flat forecast.
    leastSquares.add(products, inflation * products[k] + 1e-6, withError);
  }
  return Float64Array.from(leastSquares.solve());
}

/** The residuals' quantiles among the hours nearest each of some levels of the centre, and linear between those. */
function residualQuantiles(hours: Hour[]): (centre: number) => number[] {
  hours.sort((a, b) => a.centre - b.centre);
  // n^(4/5) neighbours balance the bias and the variance of a local estimate. Toward either end, where the spread
  // changes fastest, the levels crowd together and take fewer, so that each still stands amid its neighbours.
  const [most, least] = [0.8, 0.6].map((power) => Math.ceil(hours.length ** power / 2));
  const levels = Array.from({ length: LEVELS }, (_, level) => {
    const share = Math.sin((Math.PI * level) / (2 * (LEVELS - 1))) ** 2;
    const middle = least + Math.round(share * (hours.length - 2 * least));
    const reach = Math.min(most, middle, hours.length - middle);
    return {
      centre: hours[middle].centre,
      quantiles: sampleQuantiles(
        new Float64Array(2 * reach).map((_, i) => hours[middle - reach + i].residual),
      ),
    };
  });
  return (centre) => {
    const next = levels.findIndex((level) => level.centre > centre);
    if (next <= 0) return levels[next === 0 ? 0 : LEVELS - 1].quantiles;
    const [low, high] = [levels[next - 1], levels[next]];
    const share = (centre - low.centre) / (high.centre - low.centre);
    return low.quantiles.map((value, k) => (1 - share) * value + share * high.quantiles[k]);
  };
}
