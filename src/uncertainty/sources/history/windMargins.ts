import { GrowingLeastSquares } from "../../../numerics/linear/growingLeastSquares.ts";
import { HOURS_PER_DAY } from "../../hoursPerDay.ts";
import { sampleQuantiles } from "../../margins/sampleQuantiles.ts";
import { dayOf, lastDays, type MarginLearner, type PastHours } from "./pastHours.ts";

/** Every season once. */
const WINDOW_DAYS = 365;
/** The forecast is smoothed over these standard deviations in hours: errors of timing are common. */
const SMOOTHING_HOURS = [2, 6];
const SMOOTHERS = SMOOTHING_HOURS.map((width) =>
  Float64Array.from({ length: HOURS_PER_DAY }, (_, lag) => Math.exp(-((lag / width) ** 2) / 2)),
);
/** A constant, the forecast's level, and the cosine and sine of the hour of day. The smoothed forecasts follow. */
const PLAIN_TERMS = 4;
const TERMS = PLAIN_TERMS + SMOOTHERS.length;
/** Each coefficient is shrunk as if this many more days had shown no need for it. */
const PRIOR_DAYS = 5;
/** The spread is learned at this many levels of the centre. */
const LEVELS = 20;

/**
 * Wind. A regression of the error on the forecast's level, its smoothed forms and the hour of day gives a centre.
 * The spread about it is that of past hours with a like centre, as a share of the room that each had to its bound.
 */
export function windMargins(past: PastHours): MarginLearner {
  const { forecastMw, actualMw } = past;
  const capacityMw = past.capacityMw as number;
  const pastTerms = new Float64Array(actualMw.length * TERMS);
  for (const day of past.days)
    pastTerms.set(termsOf(dayOf(forecastMw, day), capacityMw), day * HOURS_PER_DAY * TERMS);
  const room = (centre: number, side: number): number => (side < 0 ? centre : capacityMw - centre);

  return (endDay) => {
    const known: number[] = [];
    for (const day of lastDays(past, endDay, WINDOW_DAYS))
      for (let t = day * HOURS_PER_DAY; t < (day + 1) * HOURS_PER_DAY; t++)
        if (actualMw[t] >= 0) known.push(t);
    const coefficients = regressErrors(past, pastTerms, known);
    const centreOf = (forecasts: Float64Array, terms: Float64Array, t: number): number => {
      let centre = forecasts[t];
      for (let k = 0; k < TERMS; k++) centre += coefficients[k] * terms[t * TERMS + k];
      return Math.max(0, Math.min(capacityMw, centre));
    };
    const [centres, residuals] = [new Float64Array(known.length), new Float64Array(known.length)];
    for (let i = 0; i < known.length; i++) {
      centres[i] = centreOf(forecastMw, pastTerms, known[i]);
      const error = actualMw[known[i]] - centres[i];
      residuals[i] = error === 0 ? 0 : error / room(centres[i], error);
    }
    const quantilesAt = residualQuantiles(centres, residuals);
    return (forecasts) => {
      const terms = termsOf(forecasts, capacityMw);
      return Array.from(forecasts, (_, hour) => {
        const centre = centreOf(forecasts, terms, hour);
        return quantilesAt(centre).map((residual) => centre + residual * room(centre, residual));
      });
    };
  };
}

/** By hour, then term. Smoothing stays within the day, as the next day's forecast is not yet known. */
function termsOf(forecastMw: Float64Array, capacityMw: number): Float64Array {
  const terms = new Float64Array(forecastMw.length * TERMS);
  for (const [hour, forecast] of forecastMw.entries()) {
    const angle = (2 * Math.PI * hour) / HOURS_PER_DAY;
    terms.set([1, forecast / capacityMw - 0.5, Math.cos(angle), Math.sin(angle)], hour * TERMS);
    for (const [k, kernel] of SMOOTHERS.entries()) {
      let [sum, weight] = [0, 0];
      for (let other = 0; other < forecastMw.length; other++) {
        if (Number.isNaN(forecastMw[other])) continue;
        sum += kernel[Math.abs(other - hour)] * (forecastMw[other] - forecast);
        weight += kernel[Math.abs(other - hour)];
      }
      terms[hour * TERMS + PLAIN_TERMS + k] = sum / weight / capacityMw;
    }
  }
  return terms;
}

/** Over the hours that are `known`. */
function regressErrors({ forecastMw, actualMw }: PastHours, terms: Float64Array, known: number[]): number[] {
  const leastSquares = new GrowingLeastSquares();
  const inflation = 1 + (PRIOR_DAYS * HOURS_PER_DAY) / known.length;
  for (let k = 0; k < TERMS; k++) {
    const products = new Float64Array(k + 1);
    let withError = 0;
    for (const t of known) {
      const term = terms[t * TERMS + k];
      for (let l = 0; l <= k; l++) products[l] += term * terms[t * TERMS + l];
      withError += term * (actualMw[t] - forecastMw[t]);
    }
    // The floor lets in a term that is 0 throughout, as under a flat forecast.
    leastSquares.add(products, inflation * products[k] + 1e-6, withError);
  }
  return leastSquares.solve();
}

/** The residuals' quantiles among the hours nearest each of some levels of the centre, and linear between those. */
function residualQuantiles(centres: Float64Array, residuals: Float64Array): (centre: number) => number[] {
  const hours = [...centres.keys()].sort((a, b) => centres[a] - centres[b]);
  const ranked = residuals.map((_, rank) => residuals[hours[rank]]);
  // n^(4/5) neighbours balance the bias and the variance of a local estimate. Toward either end, where the spread
  // changes fastest, the levels crowd together and take fewer, so that each still stands amid its neighbours.
  const [most, least] = [0.8, 0.6].map((power) => Math.ceil(hours.length ** power / 2));
  const levels = Array.from({ length: LEVELS }, (_, level) => {
    const share = Math.sin((Math.PI * level) / (2 * (LEVELS - 1))) ** 2;
    const middle = least + Math.round(share * (hours.length - 2 * least));
    const reach = Math.min(most, middle, hours.length - middle);
    return {
      centre: centres[hours[middle]],
      quantiles: sampleQuantiles(ranked.slice(middle - reach, middle + reach)),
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
