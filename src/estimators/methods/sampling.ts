import { halfWidthOfMean } from "../../numerics/statistics/confidence.ts";
import { mean, standardDeviation } from "../../numerics/statistics/sampleMoments.ts";
import type { SamplingMethod } from "../design/method.ts";
import { holdingAtZero, pointAt, randomPoints, sobolPoints } from "../design/pointStream.ts";
import type { Batch } from "../design/solveBatches.ts";
import { summariseCosts } from "../statistics/costDistribution.ts";
import { distributionErrors } from "../statistics/distributionErrors.ts";
import { centred, replicateMeans } from "../statistics/pairedDifference.ts";
import { RiskTally } from "../statistics/riskTally.ts";
import { screeningBias } from "../statistics/screeningBias.ts";
import { ValidationSample } from "../statistics/validationSample.ts";
import { compilePce } from "../surrogates/pce/compilePce.ts";
import { fitSparsePce, MAX_FITTED_POINTS, type TrainingSet } from "../surrogates/pce/fitSparsePce.ts";
import { pceSurrogate } from "../surrogates/surrogate.ts";
import type { Estimator, Setting } from "./estimator.ts";
import { pceSobol } from "./pceStatistics.ts";

/** Fewer, longer scrambles are more accurate; more of them give a steadier error bar. */
const SCRAMBLES = 8;
const MONTE_CARLO_BATCHES = 64;

export function samplingValidation(samples: number): number {
  return Math.max(16, Math.min(256, Math.floor(samples / 4)));
}

/** Monte Carlo or scrambled Sobol. Statistics are the plain sample's; the surrogate and Sobol indices are fitted to it. */
export function sampling(
  { kind, samples, seed }: SamplingMethod,
  { map, active, screened }: Setting,
): Estimator {
  const { dimension } = map;
  const independent = kind === "monteCarlo";
  const replicates = Math.min(samples, independent ? MONTE_CARLO_BATCHES : SCRAMBLES);
  const draw = independent ? randomPoints(dimension, seed, kind) : sobolPoints(map, seed, kind, replicates);
  const tally = new RiskTally(map.hours);
  const sample = new ValidationSample(dimension, seed, tally);
  const costs: number[] = [];
  const training: TrainingSet = { points: [], costs: [], gradients: [] };

  const design: Batch = {
    count: samples,
    draw: holdingAtZero(draw, dimension, screened),
    kind: "exact",
    purpose: screened.length === 0 ? "sample" : "design",
    takeSolves(solves, points) {
      costs.push(...solves.cost);
      if (screened.length === 0) tally.add(solves);
      for (let i = 0; i < solves.cost.length && training.costs.length < MAX_FITTED_POINTS; i++) {
        training.points.push([...pointAt(points, dimension, i)]);
        training.costs.push(solves.cost[i]);
      }
    },
  };

  return {
    opening: [design, sample.growTo(samplingValidation(samples))],
    async finish() {
      const expectedCost = mean(costs);
      const { pce } = fitSparsePce(training, active);
      const validation = sample.judge(compilePce(pce, dimension).evaluate, expectedCost);
      const deviations = centred(replicateMeans(costs, replicates));
      const unpairedError = screeningBias(screened, validation);
      const [spread, checks] = [standardDeviation(costs), screened.length === 0 ? null : validation];
      const errors = distributionErrors({ costs, replicates, run: 1 }, checks, spread);
      return {
        expectedCost,
        expectedCostError: Math.hypot(halfWidthOfMean(independent ? costs : deviations), unpairedError),
        standardDeviation: spread,
        distribution: { ...summariseCosts(costs, checks), errors },
        sobol: pceSobol(pce, map),
        risk: tally.risk(),
        validation,
        surrogate: pceSurrogate(pce, dimension),
        pairing: { draws: `${kind} ${seed} ${replicates}`, deviations, unpairedError },
      };
    },
  };
}
