import { halfWidthOfMean } from "../../numerics/confidence.ts";
import { mean } from "../../numerics/sampleMoments.ts";
import type { WindMap } from "../../numerics/windMap.ts";
import { summariseCosts } from "../costDistribution.ts";
import type { Budget, Estimator, Findings, Setting } from "../estimator.ts";
import { nextSampleSize } from "../nextSampleSize.ts";
import { normalDomain } from "../normalDomain.ts";
import { centred } from "../pairedDifference.ts";
import { RiskTally } from "../riskTally.ts";
import { ValidationSample } from "../validationSample.ts";
import { ROUNDING } from "../varianceShares.ts";
import { compileCuts } from "./compileCuts.ts";
import { cutsValidation, growAllocation, openingAllocation, SCRAMBLES } from "./cutsBudget.ts";
import { CutsDesign, type CutsFit } from "./cutsDesign.ts";
import { pickFreezeSobol } from "./pickFreezeSobol.ts";
import { SurrogateIntegral } from "./surrogateIntegral.ts";

/** The rest of a tolerance is left for the integration, which costs no solves. */
const SAMPLING_SHARE_OF_TOLERANCE = 0.9;
/** Bounds on the integration, in multiplications: what it always spends, and the most without and with a tolerance. */
const LEAST_WORK = 2 ** 27;
const MOST_WORK = 2 ** 32;
const MOST_WORK_FOR_TOLERANCE = 2 ** 34;

/**
 * Supporting planes bound each hour's cost from below, and a fitted remainder adds what ramps cost. That surrogate
 * is integrated on very many points; exact solves, which the fit to each has never seen, remove its bias.
 */
export function cuts(budget: Budget, setting: Setting): Estimator {
  const { wind } = setting;
  const tally = new RiskTally(wind.hours);
  const sample = new ValidationSample(wind.dimension, budget.seed, tally);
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
      let fit = design.fit();
      while (budget.tolerance !== null && spent() < mostDesign) {
        const target = SAMPLING_SHARE_OF_TOLERANCE * budget.tolerance * Math.abs(mean(design.costs));
        if (fit.error <= target) break;
        await growTo(nextSampleSize(spent(), fit.error, target));
        fit = design.fit();
      }
      return {
        ...statistics(design, fit, integrate(fit, wind, budget), { wind, sample, seed: budget.seed }),
        risk: tally.risk(),
      };
    },
  };
}

/** Doubles the points until the tolerance is met, or until the exact sample's error is most of what is left. */
function integrate(fit: CutsFit, wind: WindMap, { tolerance, seed }: Budget): SurrogateIntegral {
  const functions = fit.without.map((remainder) => (xi: Float64Array) => fit.bound.plus(remainder, xi));
  const integral = new SurrogateIntegral(functions, wind, seed);
  const workPerPoint = fit.bound.envelope.work + 20 * (wind.farms + 2) * wind.hours + 100 * wind.dimension;
  const affordable = (work: number): number => 2 ** Math.floor(Math.log2(work / workPerPoint / SCRAMBLES));
  const most = Math.min(2 ** 18, affordable(tolerance === null ? MOST_WORK : MOST_WORK_FOR_TOLERANCE));

  for (let points = Math.max(512, Math.min(2 ** 12, affordable(LEAST_WORK))); ; points *= 2) {
    integral.growTo(points);
    const [size, error] = [Math.abs(mean(integral.means())), halfWidthOfMean(integral.means())];
    const meetsTolerance = tolerance !== null && Math.hypot(error, fit.error) <= tolerance * size;
    if (meetsTolerance || error <= Math.max(fit.error / 4, ROUNDING * size) || points >= most)
      return integral;
  }
}

function statistics(
  { planes, costs }: CutsDesign,
  fit: CutsFit,
  integral: SurrogateIntegral,
  { wind, sample, seed }: { wind: WindMap; sample: ValidationSample; seed: number },
): Omit<Findings, "risk"> {
  const { bound, remainder, predicted } = fit;
  const estimates = integral.means().map((value, k) => value + fit.meanResiduals[k]);
  const expectedCost = mean(estimates);
  const moments = integral.moments();
  const missedVariance = mean(
    costs.map((cost, i) => (cost - expectedCost) ** 2 - (predicted[i] - moments.mean) ** 2),
  );
  const evaluations = Math.min(2 ** 17, SCRAMBLES * integral.pointsPerScramble);
  return {
    expectedCost,
    expectedCostError: Math.hypot(halfWidthOfMean(integral.means()), fit.error),
    standardDeviation: Math.sqrt(Math.max(0, moments.variance + missedVariance)),
    distribution: summariseCosts(
      integral.values.map((value) => value + expectedCost - moments.mean),
      { exact: costs, predicted },
    ),
    sobol: pickFreezeSobol((xi) => bound.plus(remainder, xi), wind, moments, evaluations),
    validation: sample.judge(compileCuts(planes, remainder, wind).evaluate, expectedCost),
    surrogate: {
      kind: "cuts",
      dimension: wind.dimension,
      domain: normalDomain(wind.dimension),
      planes,
      remainder,
    },
    pairing: { draws: `cuts ${seed}`, deviations: centred(estimates), unpairedError: fit.unseen },
  };
}
