import { interpolate } from "../../../numerics/interpolate.ts";
import type { SourceMap } from "../../../numerics/sourceMap.ts";
import { mean, standardDeviation } from "../../../numerics/statistics/sampleMoments.ts";
import { sobolPoints } from "../../design/pointStream.ts";
import { CROSS_FIT_INFLATION, replicateMeans } from "../../statistics/pairedDifference.ts";
import type { CutsDesign, HourlyFit } from "./cutsDesign.ts";
import { type CutsFit, correctionFrom, SCRAMBLES } from "./fits/cutsFit.ts";
import { DayFit } from "./fits/dayFit.ts";

/** The fine fit has up to 170 terms, and needs more solves than that. */
const LEAST_DAYS = 256;
/** The day planes cost about as much time as the solves that they save, unless they cut the residual to this share. */
const LEAST_GAIN = 0.6;
/** Integrating the fine fit may add this share to the variance of the exact sample. */
const INTEGRATION_SHARE = 1 / 5;
/** In multiplications: a few seconds. */
const MOST_WORK = 2 ** 32;

/** A fit whose error is known, but whose slow part is integrated only once the sample has stopped growing. */
export interface PlannedFit {
  error: number;
  complete(): CutsFit;
}

/** The fit with whole-day planes, or null where it does not pay. */
export function fitDays(
  design: CutsDesign,
  hourly: HourlyFit,
  map: SourceMap,
  seed: number,
): PlannedFit | null {
  const { costs, solved } = design;
  const hourlySpread = standardDeviation(costs.map((cost, i) => cost - hourly.predicted[i]));
  if (solved.length < LEAST_DAYS || hourlySpread === 0) return null;
  const fit = new DayFit(map, design.planes, hourly.basis, solved, hourlySpread);
  const [predicted, steps, residuals]: number[][] = [[], [], []];
  for (const { xi, cost } of design.randomDays()) {
    const { coarse, fine } = fit.both(xi, residuals.length % SCRAMBLES);
    predicted.push(coarse);
    steps.push(fine - coarse);
    residuals.push(cost - fine);
  }
  const spread = standardDeviation(residuals);
  if (!(spread < LEAST_GAIN * hourlySpread)) return null;

  const { meanResiduals, unseen, error: sampleError } = correctionFrom(residuals, hourly.eventSize);
  // Neighbouring solves predict each other, and so join their scrambles far more than the remainder's weights do.
  const error = CROSS_FIT_INFLATION * Math.sqrt(1 + INTEGRATION_SHARE) * sampleError;
  const wanted = (residuals.length * (standardDeviation(steps) / spread) ** 2) / INTEGRATION_SHARE;
  const points = Math.ceil(
    Math.max(residuals.length, Math.min(wanted, MOST_WORK / fit.work.fine)) / SCRAMBLES,
  );
  const without = meanResiduals.map((_, scramble) => (xi: Float64Array) => fit.coarse(xi, scramble));
  const complete = (): CutsFit => {
    const { meanSteps, reshape } = integrateStep(fit, map, seed, points);
    const meanStep = mean(meanSteps);
    return {
      ...{ without, unseen, error, reshape, typical: without[0], inflation: CROSS_FIT_INFLATION },
      work: hourly.work + fit.work.coarse,
      predicted: costs.map((_, i) => predicted[i]),
      closest: costs.map((_, i) => predicted[i] + steps[i] - meanStep),
      meanResiduals: meanResiduals.map((residual, scramble) => residual + meanSteps[scramble]),
    };
  };
  return { error, complete };
}

/** What the fine fit adds to the coarse one, on `points` of each scramble: to its mean, and to each of its quantiles. */
function integrateStep(
  fit: DayFit,
  map: SourceMap,
  seed: number,
  points: number,
): { meanSteps: number[]; reshape(value: number): number } {
  const draw = sobolPoints(map, seed, "day planes", SCRAMBLES);
  const coarse = new Float64Array(points * SCRAMBLES);
  const steps = coarse.map((_, i) => {
    const both = fit.both(draw(1), i % SCRAMBLES);
    coarse[i] = both.coarse;
    return both.fine - both.coarse;
  });
  const fine = steps.map((step, i) => coarse[i] + step).sort();
  coarse.sort();
  const meanStep = mean(steps);
  const shifts = fine.map((value, rank) => value - coarse[rank] - meanStep);
  return {
    meanSteps: replicateMeans(steps, SCRAMBLES),
    reshape: (value) => value + interpolate(coarse, shifts, Math.max(coarse[0], value)),
  };
}
