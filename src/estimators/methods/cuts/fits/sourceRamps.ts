import { mean, rootMeanSquare, standardDeviation } from "../../../../numerics/statistics/sampleMoments.ts";
import { pointAt } from "../../../design/pointStream.ts";
import type { SolvedDay } from "./dayPlanes.ts";

/** Ramp rates, in a source's RMS step from hour to hour: none, slower than most steps, faster than most. */
const RATES = [0, 0.5, 1.5];
/** Each adds 12 terms, and a few hundred solves cannot fit many more than 150. */
const MOST_SOURCES = 6;

interface Signal {
  source: number;
  /** 1 for a load and −1 for a supply, so that the signal rises with what the units must give. */
  sign: number;
  centreMw: number;
  spreadMw: number;
  stepMw: number;
}

/**
 * Units that follow a source at a limited rate must run above its need before a peak and after it. These terms are
 * that excess energy, for each of some rates and the sources that move the cost most, and its tilt with the need.
 */
export class SourceRamps {
  readonly size: number;
  private readonly hours: number;
  private readonly signals: Signal[];

  /** `days` only set the scales. */
  constructor(days: SolvedDay[], hours: number) {
    this.hours = hours;
    const all = Array.from({ length: days[0].mw.length / hours }, (_, source) => {
      const series = days.map(({ mw }) => pointAt(mw, hours, source));
      const price = mean(days.map(({ bound }) => mean(pointAt(bound.gradient, hours, source))));
      const steps = series.flatMap((mw) => [...mw.subarray(1)].map((value, hour) => value - mw[hour]));
      const [sign, stepMw] = [price > 0 ? 1 : -1, hours > 1 ? rootMeanSquare(steps) : 0];
      const levels = series.flatMap((mw) => [...mw]);
      const [centreMw, spreadMw] = [sign * mean(levels), standardDeviation(levels)];
      return { source, sign, centreMw, spreadMw, stepMw, stepCost: stepMw * Math.abs(price) };
    });
    this.signals = all
      .filter(({ stepCost }) => stepCost > 0)
      .sort((a, b) => b.stepCost - a.stepCost)
      .slice(0, MOST_SOURCES);
    this.size = 4 * RATES.length * this.signals.length;
  }

  writeTerms(mw: Float64Array, out: Float64Array): void {
    const { hours } = this;
    let at = 0;
    for (const { source, sign, centreMw, spreadMw, stepMw } of this.signals) {
      for (const rate of RATES) {
        for (let direction = 1; direction >= -1; direction -= 2) {
          let output = Number.NEGATIVE_INFINITY;
          let excess = 0;
          let tilt = 0;
          for (
            let n = 0, k = source * hours + (direction > 0 ? 0 : hours - 1);
            n < hours;
            n++, k += direction
          ) {
            const need = sign * mw[k];
            output = Math.max(need, output - rate * stepMw);
            excess += output - need;
            tilt += (output - need) * (need - centreMw);
          }
          out[at++] = excess / stepMw;
          out[at++] = tilt / (stepMw * spreadMw);
        }
      }
    }
  }
}
