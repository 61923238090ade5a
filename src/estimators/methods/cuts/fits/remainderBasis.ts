import type { SourceMap } from "../../../../numerics/sourceMap.ts";
import { mean, rootMeanSquare, standardDeviation } from "../../../../numerics/statistics/sampleMoments.ts";
import { leadingModesFirst } from "../../../design/pointStream.ts";
import { ROUNDING } from "../../../statistics/varianceShares.ts";
import type { Remainder } from "../../../surrogates/cuts/remainder.ts";

/** In standard deviations of the hourly bounds, about their mean. */
const LEVEL_KNOTS = [-2, -1.5, -1, -0.5, 0, 0.5, 1, 1.5, 2];
/** In RMS steps. */
const STEP_KNOTS = [0, 1, 2, 3.5];
const LAGS = [1, 2];
const MAX_LINEAR_TERMS = 40;

/** The functions that a remainder is a weighted sum of, each scaled to a size near 1 so that one ridge suits all. */
export class RemainderBasis {
  readonly size: number;
  private readonly dimension: number;
  private readonly coordinates: number[];
  private readonly centre: number;
  private readonly spread: number;
  private readonly levelThresholds: number[];
  private readonly steps: { lag: number; direction: 1 | -1; unit: number; thresholds: number[] }[];

  /** `days` are the hourly bounds at random ξ; they only place the hinges. */
  constructor(map: SourceMap, days: Float64Array[]) {
    const bounds = days.flatMap((day) => [...day]);
    this.dimension = map.dimension;
    // A table's coordinate only numbers its scenarios.
    this.coordinates = map.scenarios ? [] : leadingModesFirst(map).slice(0, MAX_LINEAR_TERMS);
    this.centre = mean(bounds);
    const least = Math.max(1, Math.abs(this.centre)) * Math.sqrt(ROUNDING);
    this.spread = Math.max(least, standardDeviation(bounds));
    this.levelThresholds = LEVEL_KNOTS.map((knot) => this.centre + knot * this.spread);
    this.steps = LAGS.filter((lag) => lag < map.hours).flatMap((lag) => {
      const changes = days.flatMap((day) => [...day.subarray(lag).map((bound, hour) => bound - day[hour])]);
      const unit = Math.max(least, rootMeanSquare(changes));
      const thresholds = STEP_KNOTS.map((knot) => knot * unit);
      return ([1, -1] as const).map((direction) => ({ lag, direction, unit, thresholds }));
    });
    this.size = 1 + this.coordinates.length + LEVEL_KNOTS.length + 2 * STEP_KNOTS.length * this.steps.length;
  }

  /** The constant, the linear terms, the level hinges, then each set of step hinges and their tilts. */
  evaluate(xi: Float64Array, bounds: Float64Array): Float64Array {
    const values = new Float64Array(this.size);
    let at = 0;
    values[at++] = 1;
    for (const j of this.coordinates) values[at++] = xi[j];
    for (const threshold of this.levelThresholds) {
      for (const bound of bounds) values[at] += Math.max(0, bound - threshold) / this.spread;
      at++;
    }
    for (const { lag, direction, unit, thresholds } of this.steps) {
      for (let hour = lag; hour < bounds.length; hour++) {
        const step = direction * (bounds[hour] - bounds[hour - lag]);
        const middle = ((bounds[hour] + bounds[hour - lag]) / 2 - this.centre) / this.spread;
        for (let k = 0; k < thresholds.length && step > thresholds[k]; k++) {
          values[at + k] += (step - thresholds[k]) / unit;
          values[at + thresholds.length + k] += (middle * (step - thresholds[k])) / unit;
        }
      }
      at += 2 * thresholds.length;
    }
    return values;
  }

  /** The sum of the functions with these coefficients. */
  combine(coefficients: number[]): Remainder {
    const { centre, spread } = this;
    const rest = coefficients.slice(1);
    const take = (count: number, unit: number): number[] =>
      rest.splice(0, count).map((value) => value / unit);
    const linear = new Array<number>(this.dimension).fill(0);
    for (const [k, value] of take(this.coordinates.length, 1).entries()) linear[this.coordinates[k]] = value;
    return {
      constant: coefficients[0],
      linear,
      levels: { thresholds: this.levelThresholds, weights: take(LEVEL_KNOTS.length, spread) },
      steps: this.steps.map(({ lag, direction, unit, thresholds }) => ({
        lag,
        direction,
        centre,
        thresholds,
        weights: take(thresholds.length, unit),
        tilts: take(thresholds.length, unit * spread),
      })),
    };
  }
}
