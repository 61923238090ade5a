import type { SourceMap } from "../../numerics/sourceMap.ts";
import { sobolPoints } from "../design/pointStream.ts";
import { type CostDistribution, summariseCosts } from "../statistics/costDistribution.ts";
import { distributionErrors } from "../statistics/distributionErrors.ts";
import type { Validation } from "../statistics/figures.ts";
import { pickFreezeSobol } from "../statistics/pickFreezeSobol.ts";
import { varianceShares } from "../statistics/varianceShares.ts";
import { compilePce } from "../surrogates/pce/compilePce.ts";
import { type Pce, totalDegree } from "../surrogates/pce/pce.ts";
import type { Estimate } from "./estimate.ts";

const SAMPLED_TERMS = 1e8;
const BLOCKS = 8;

/** For a method that takes all but the mean from its expansion. */
export function pceStatistics(
  pce: Pce,
  map: SourceMap,
  validation: Validation,
): Pick<Estimate, "standardDeviation" | "distribution" | "sobol"> {
  return {
    standardDeviation: Math.sqrt(pceVariance(pce)),
    distribution: pceDistribution(pce, map, validation),
    sobol: pceSobol(pce, map),
  };
}

/** The basis is orthonormal, so each term adds its squared coefficient. */
function pceVariance({ coefficients }: Pce): number {
  return coefficients.slice(1).reduce((sum, coefficient) => sum + coefficient ** 2, 0);
}

export function pceSobol(pce: Pce, map: SourceMap): Estimate["sobol"] {
  const termsWith = Array.from({ length: map.dimension }, (): number[] => []);
  for (const [t, term] of pce.terms.entries()) for (const [j] of term) termsWith[j].push(t);
  const moments = { mean: pce.coefficients[0], variance: pceVariance(pce) };
  const indices = varianceShares(map, moments, (axes) => {
    const group = axes.flatMap((axis) => axis.coordinates);
    const members = new Set(group);
    const variances = { firstOrder: 0, total: 0 };
    for (const t of new Set(group.flatMap((j) => termsWith[j]))) {
      variances.total += pce.coefficients[t] ** 2;
      if (pce.terms[t].every(([j]) => members.has(j))) variances.firstOrder += pce.coefficients[t] ** 2;
    }
    return variances;
  });
  if (!map.mixedModesBySource) return indices;

  // Coefficients give the variance along axes only, so correlated sources' shares are sampled from the expansion.
  const slope = new Float64Array(map.dimension);
  for (const [t, term] of pce.terms.entries())
    if (totalDegree(term) === 1) slope[term[0][0]] = pce.coefficients[t];
  const { evaluate } = compilePce(pce, map.dimension);
  const evaluations = SAMPLED_TERMS / (pce.terms.length + 50 * map.dimension);
  return {
    ...indices,
    byFarm: pickFreezeSobol((xi) => evaluate(xi)[0], map, { ...moments, slope }, evaluations).byFarm,
  };
}

/** From the expansion's values at 2^13 to 2^15 scrambled Sobol points: fewer where each costs more. */
function pceDistribution(pce: Pce, map: SourceMap, validation: Validation): CostDistribution {
  const work = pce.terms.length + 50 * map.dimension;
  const sample = new Float64Array(work < 2000 ? 2 ** 15 : work < 8000 ? 2 ** 14 : 2 ** 13);
  const draw = sobolPoints(map, 1, "distribution", 1);
  const { evaluate } = compilePce(pce, map.dimension);
  for (let start = 0; start < sample.length; start += 1024) sample.set(evaluate(draw(1024)), start);
  // Consecutive blocks of one scramble fill each other's gaps, so taking them as independent errs on the safe side.
  const blocks = { costs: sample, replicates: BLOCKS, run: sample.length / BLOCKS };
  const errors = distributionErrors(blocks, validation, Math.sqrt(pceVariance(pce)));
  return { ...summariseCosts(sample, validation), errors };
}
