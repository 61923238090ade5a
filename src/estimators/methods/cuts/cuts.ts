import type { SourceMap } from "../../../numerics/sourceMap.ts";
import { mean } from "../../../numerics/statistics/sampleMoments.ts";
import { nextSampleSize } from "../../design/nextSampleSize.ts";
import { normalDomain } from "../../design/normalDomain.ts";
import { summariseCosts } from "../../statistics/costDistribution.ts";
import { distributionErrors } from "../../statistics/distributionErrors.ts";
import { errorBar } from "../../statistics/pairedDifference.ts";
import { pickFreezeSobol } from "../../statistics/pickFreezeSobol.ts";
import { RiskTally } from "../../statistics/riskTally.ts";
import { ValidationSample } from "../../statistics/validationSample.ts";
import { compileCuts } from "../../surrogates/cuts/compileCuts.ts";
import type { Remainder } from "../../surrogates/cuts/remainder.ts";
import type { Budget, Estimator, Findings, Setting } from "../estimator.ts";
import { cutsValidation, growAllocation, openingAllocation, trialOf } from "./cutsBudget.ts";
import { CutsDesign } from "./cutsDesign.ts";
import { fitDays, type PlannedFit } from "./fitDays.ts";
import { type CutsFit, SCRAMBLES } from "./fits/cutsFit.ts";
import { type CutsMean, integrateCuts } from "./integrateCuts.ts";
import { POINTS_PER_DRAW } from "./surrogateIntegral.ts";

/** The rest of a tolerance is left for the integration, which costs no solves. */
const SAMPLING_SHARE_OF_TOLERANCE = 0.9;

/**
 * Supporting planes bound each hour's cost from below, and a fitted remainder adds what ramps cost. That surrogate
 * is integrated on very many points; exact solves, which the fit to each has never seen, remove its bias.
 * Where ramps or storage join the hours, closer fits from those solves' duals take its place for the statistics.
 */
export function cuts(budget: Budget, setting: Setting): Estimator {
  const { map } = setting;
  const tally = new RiskTally(map.hours);
  const sample = new ValidationSample(map.dimension, budget.seed, tally);
  const design = new CutsDesign(setting, budget.seed, tally);
  const mostDesign = budget.solves - cutsValidation(budget.solves);
  const opening = openingAllocation(budget, setting.startingPlanes !== undefined);
  return {
    opening: [
      ...design.growTo(budget.tolerance === null ? trialOf(opening) : opening),
      sample.growTo(budget.solves - mostDesign, (solves, points) => design.keepValidation(solves, points)),
    ],
    async finish(solve, restSolvers) {
      const spent = (): number =>
        design.allocation.relaxed + design.allocation.probes + design.allocation.exact;
      const growTo = (solves: number): Promise<void> =>
        solve(
          design.growTo(growAllocation(design.allocation, Math.min(mostDesign, solves), design.rampsAreRare)),
        );

      if (budget.tolerance === null) {
        if (!design.hasEnoughPlanes) await solve(design.growTo(opening));
        await growTo(mostDesign);
      }
      let daysMayPay = !design.rampsAreRare;
      for (;;) {
        const hourly = design.fit();
        const mayGrow = spent() < mostDesign;
        const target = SAMPLING_SHARE_OF_TOLERANCE * (budget.tolerance ?? 0) * Math.abs(mean(design.costs));
        let best: PlannedFit = { error: hourly.error, complete: () => hourly };
        if (daysMayPay && hourly.error > target) {
          const days = fitDays(design, hourly, map, budget.seed);
          daysMayPay = days !== null;
          best = days ?? best;
        }
        if (!mayGrow || best.error <= target) {
          await restSolvers();
          const fit = best.complete();
          const result = integrateCuts(fit, map, budget);
          if (!mayGrow || result.limit !== "exactSample") {
            return { ...statistics(design, hourly.remainder, fit, result, map, sample), risk: tally.risk() };
          }
        }
        await growTo(nextSampleSize(spent(), best.error, target));
      }
    },
  };
}

function statistics(
  { planes, costs }: CutsDesign,
  remainder: Remainder,
  { typical, predicted, reshape, closest }: CutsFit,
  { expectedCost, pairing, integral }: CutsMean,
  map: SourceMap,
  sample: ValidationSample,
): Omit<Findings, "risk"> {
  const moments = integral.moments();
  const missedVariance = mean(
    costs.map((cost, i) => (cost - expectedCost) ** 2 - (predicted[i] - moments.mean) ** 2),
  );
  const evaluations = Math.min(2 ** 17, SCRAMBLES * integral.pointsPerScramble);
  const standardDeviation = Math.sqrt(Math.max(0, moments.variance + missedVariance));
  const corrected = (value: number): number => value + expectedCost - moments.mean;
  const values = integral.values.map((value) => corrected(reshape(value)));
  const checks = { exact: costs, predicted: closest.map(corrected) };
  const errors = distributionErrors(
    { costs: values, replicates: SCRAMBLES, run: POINTS_PER_DRAW },
    checks,
    standardDeviation,
  );
  return {
    expectedCost,
    expectedCostError: errorBar(pairing),
    standardDeviation,
    distribution: { ...summariseCosts(values, checks), errors },
    sobol: pickFreezeSobol(typical, map, moments, evaluations),
    validation: sample.judge(compileCuts(planes, remainder, map).evaluate, expectedCost),
    surrogate: {
      kind: "cuts",
      dimension: map.dimension,
      domain: normalDomain(map.dimension),
      planes,
      remainder,
    },
    pairing,
  };
}
