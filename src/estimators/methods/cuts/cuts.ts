import type { SourceMap } from "../../../numerics/sourceMap.ts";
import { mean } from "../../../numerics/statistics/sampleMoments.ts";
import { nextSampleSize } from "../../design/nextSampleSize.ts";
import { normalDomain } from "../../design/normalDomain.ts";
import { summariseCosts } from "../../statistics/costDistribution.ts";
import { errorBar } from "../../statistics/pairedDifference.ts";
import { pickFreezeSobol } from "../../statistics/pickFreezeSobol.ts";
import { RiskTally } from "../../statistics/riskTally.ts";
import { ValidationSample } from "../../statistics/validationSample.ts";
import { compileCuts } from "../../surrogates/cuts/compileCuts.ts";
import type { Budget, Estimator, Findings, Setting } from "../estimator.ts";
import { cutsValidation, growAllocation, openingAllocation, SCRAMBLES } from "./cutsBudget.ts";
import { CutsDesign, type CutsFit } from "./cutsDesign.ts";
import { type CutsMean, integrateCuts } from "./integrateCuts.ts";

/** The rest of a tolerance is left for the integration, which costs no solves. */
const SAMPLING_SHARE_OF_TOLERANCE = 0.9;

/**
 * Supporting planes bound each hour's cost from below, and a fitted remainder adds what ramps cost. That surrogate
 * is integrated on very many points; exact solves, which the fit to each has never seen, remove its bias.
 */
export function cuts(budget: Budget, setting: Setting): Estimator {
  const { map } = setting;
  const tally = new RiskTally(map.hours);
  const sample = new ValidationSample(map.dimension, budget.seed, tally);
  const design = new CutsDesign(setting, budget.seed, tally);
  const mostDesign = budget.solves - cutsValidation(budget.solves);
  return {
    opening: [
      ...design.growTo(openingAllocation(budget, setting.startingPlanes !== undefined)),
      sample.growTo(budget.solves - mostDesign),
    ],
    async finish(solve) {
      const spent = (): number =>
        design.allocation.relaxed + design.allocation.probes + design.allocation.exact;
      const growTo = (solves: number): Promise<void> =>
        solve(
          design.growTo(growAllocation(design.allocation, Math.min(mostDesign, solves), design.rampsAreRare)),
        );

      if (budget.tolerance === null) await growTo(mostDesign);
      for (;;) {
        const fit = design.fit();
        const mayGrow = spent() < mostDesign;
        const target = SAMPLING_SHARE_OF_TOLERANCE * (budget.tolerance ?? 0) * Math.abs(mean(design.costs));
        if (!mayGrow || fit.error <= target) {
          const result = integrateCuts(fit, map, budget);
          if (!mayGrow || result.limit !== "exactSample") {
            return { ...statistics(design, fit, result, map, sample), risk: tally.risk() };
          }
        }
        await growTo(nextSampleSize(spent(), fit.error, target));
      }
    },
  };
}

function statistics(
  { planes, costs }: CutsDesign,
  fit: CutsFit,
  { expectedCost, pairing, integral }: CutsMean,
  map: SourceMap,
  sample: ValidationSample,
): Omit<Findings, "risk"> {
  const { bound, remainder, predicted } = fit;
  const moments = integral.moments();
  const missedVariance = mean(
    costs.map((cost, i) => (cost - expectedCost) ** 2 - (predicted[i] - moments.mean) ** 2),
  );
  const evaluations = Math.min(2 ** 17, SCRAMBLES * integral.pointsPerScramble);
  return {
    expectedCost,
    expectedCostError: errorBar(pairing),
    standardDeviation: Math.sqrt(Math.max(0, moments.variance + missedVariance)),
    distribution: summariseCosts(
      integral.values.map((value) => value + expectedCost - moments.mean),
      { exact: costs, predicted },
    ),
    sobol: pickFreezeSobol((xi) => bound.plus(remainder, xi), map, moments, evaluations),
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
