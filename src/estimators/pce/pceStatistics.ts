import type { WindMap } from "../../numerics/windMap.ts";
import { type CostDistribution, summariseCosts } from "../costDistribution.ts";
import type { Estimate, Validation } from "../estimate.ts";
import { pickFreezeSobol } from "../pickFreezeSobol.ts";
import { sobolPoints } from "../pointStream.ts";
import { varianceShares } from "../varianceShares.ts";
import { compilePce } from "./compilePce.ts";
import { type Pce, totalDegree } from "./pce.ts";

const SAMPLED_TERMS = 1e8;

/** For a method that takes all but the mean from its expansion. */
export function pceStatistics(
  pce: Pce,
  wind: WindMap,
  validation: Validation,
): Pick<Estimate, "standardDeviation" | "distribution" | "sobol"> {
  return {
    standardDeviation: Math.sqrt(pceVariance(pce)),
    distribution: pceDistribution(pce, wind, validation),
    sobol: pceSobol(pce, wind),
  };
}

/** The basis is orthonormal, so each term adds its squared coefficient. */
function pceVariance({ coefficients }: Pce): number {
  return coefficients.slice(1).reduce((sum, coefficient) => sum + coefficient ** 2, 0);
}

export function pceSobol(pce: Pce, wind: WindMap): Estimate["sobol"] {
  const termsWith = Array.from({ length: wind.dimension }, (): number[] => []);
  for (const [t, term] of pce.terms.entries()) for (const [j] of term) termsWith[j].push(t);
  const moments = { mean: pce.coefficients[0], variance: pceVariance(pce) };
  const indices = varianceShares(wind, moments, (axes) => {
    const group = axes.flatMap((axis) => axis.coordinates);
    const members = new Set(group);
    const variances = { firstOrder: 0, total: 0 };
    for (const t of new Set(group.flatMap((j) => termsWith[j]))) {
      variances.total += pce.coefficients[t] ** 2;
      if (pce.terms[t].every(([j]) => members.has(j))) variances.firstOrder += pce.coefficients[t] ** 2;
    }
    return variances;
  });
  if (!wind.mixedModesByFarm) return indices;

  // Coefficients give the variance along axes only, so correlated farms' shares are sampled from the expansion.
  const slope = new Float64Array(wind.dimension);
  for (const [t, term] of pce.terms.entries())
    if (totalDegree(term) === 1) slope[term[0][0]] = pce.coefficients[t];
  const { evaluate } = compilePce(pce, wind.dimension);
  const evaluations = SAMPLED_TERMS / (pce.terms.length + 50 * wind.dimension);
  return {
    ...indices,
    byFarm: pickFreezeSobol((xi) => evaluate(xi)[0], wind, { ...moments, slope }, evaluations).byFarm,
  };
}

/** From the expansion's values at 2^13 to 2^15 scrambled Sobol points: fewer where each costs more. */
function pceDistribution(pce: Pce, wind: WindMap, validation: Validation): CostDistribution {
  const work = pce.terms.length + 50 * wind.dimension;
  const sample = new Float64Array(work < 2000 ? 2 ** 15 : work < 8000 ? 2 ** 14 : 2 ** 13);
  const draw = sobolPoints(wind, 1, "distribution", 1);
  const { evaluate } = compilePce(pce, wind.dimension);
  for (let start = 0; start < sample.length; start += 1024) sample.set(evaluate(draw(1024)), start);
  return summariseCosts(sample, validation);
}
