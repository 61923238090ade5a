import { halfWidthOfMean } from "../../numerics/statistics/confidence.ts";
import { mean } from "../../numerics/statistics/sampleMoments.ts";
import { costGradients } from "../design/costGradients.ts";
import { nextSampleSize } from "../design/nextSampleSize.ts";
import { holdingAtZero, type PointStream, pointAt, sobolPoints } from "../design/pointStream.ts";
import type { Batch } from "../design/solveBatches.ts";
import { CROSS_FIT_INFLATION, centred, errorBar, replicateMeans } from "../statistics/pairedDifference.ts";
import { RiskTally } from "../statistics/riskTally.ts";
import { screeningBias } from "../statistics/screeningBias.ts";
import { ValidationSample } from "../statistics/validationSample.ts";
import { compilePce } from "../surrogates/pce/compilePce.ts";
import { FOLDS, fitSparsePce, MAX_FITTED_POINTS, type TrainingSet } from "../surrogates/pce/fitSparsePce.ts";
import type { Pce } from "../surrogates/pce/pce.ts";
import { pceSurrogate } from "../surrogates/surrogate.ts";
import type { Budget, Estimator, Setting } from "./estimator.ts";
import { pceStatistics } from "./pceStatistics.ts";

/** A multiple of FOLDS, so that each scramble lies wholly in one fold. */
const SCRAMBLES = 16;
const OPENING_DESIGN = 256;
export const LEAST_REGRESSION_SOLVES = SCRAMBLES + 4;

export function regressionValidation(solves: number): number {
  return Math.max(4, Math.min(256, Math.floor(solves / 8)));
}

/**
 * A sparse expansion fitted to costs and gradients at scrambled Sobol points. Each scramble estimates the expected
 * cost without bias, as the mean of a fit that never saw it plus its own mean residual from that fit.
 */
export function regression(budget: Budget, { map, active, screened }: Setting): Estimator {
  const { dimension } = map;
  const designPoints = (): PointStream =>
    holdingAtZero(sobolPoints(map, budget.seed, "regression", SCRAMBLES), dimension, screened);
  const draw = designPoints();
  const tally = new RiskTally(map.hours);
  const sample = new ValidationSample(dimension, budget.seed, tally);
  const mostDesign = budget.solves - regressionValidation(budget.solves);
  const costs: number[] = [];
  const training: TrainingSet = { points: [], costs: [], gradients: [] };

  const growTo = (size: number): Batch => ({
    count: Math.min(size, mostDesign) - costs.length,
    draw,
    kind: "exact",
    purpose: screened.length === 0 ? "sample" : "design",
    takeSolves(solves, points) {
      costs.push(...solves.cost);
      if (screened.length === 0) tally.add(solves);
      const room = MAX_FITTED_POINTS - training.costs.length;
      if (room === 0) return;
      for (const [i, gradient] of costGradients(map, solves, points).slice(0, room).entries()) {
        training.points.push([...pointAt(points, dimension, i)]);
        training.costs.push(solves.cost[i]);
        training.gradients.push(gradient);
      }
    },
  });

  const crossFittedMeans = (folds: Pce[]): number[] => {
    const redraw = designPoints();
    const compiled = folds.map((pce) => compilePce(pce, dimension));
    const corrected = costs.map(
      (cost, i) => cost - compiled[i % FOLDS].evaluate(redraw(1))[0] + folds[i % FOLDS].coefficients[0],
    );
    return replicateMeans(corrected, SCRAMBLES);
  };

  return {
    opening: [
      growTo(budget.tolerance === null ? mostDesign : OPENING_DESIGN),
      sample.growTo(budget.solves - mostDesign),
    ],
    async finish(solve) {
      let fit = fitSparsePce(training, active);
      let means = crossFittedMeans(fit.folds);
      while (costs.length < mostDesign) {
        const target = (budget.tolerance ?? 0) * Math.abs(mean(means));
        const error = CROSS_FIT_INFLATION * halfWidthOfMean(means);
        if (error <= target) break;
        const fitted = training.costs.length;
        await solve([growTo(nextSampleSize(costs.length, error, target))]);
        if (training.costs.length > fitted) fit = fitSparsePce(training, active);
        means = crossFittedMeans(fit.folds);
      }
      const expectedCost = mean(means);
      const pce = { terms: fit.pce.terms, coefficients: fit.pce.coefficients.with(0, expectedCost) };
      const validation = sample.judge(compilePce(pce, dimension).evaluate, expectedCost);
      const pairing = {
        draws: `regression ${budget.seed}`,
        deviations: centred(means).map((deviation) => CROSS_FIT_INFLATION * deviation),
        unpairedError: screeningBias(screened, validation),
      };
      return {
        expectedCost,
        expectedCostError: errorBar(pairing),
        ...pceStatistics(pce, map, validation),
        risk: tally.risk(),
        validation,
        surrogate: pceSurrogate(pce, dimension),
        pairing,
      };
    },
  };
}
