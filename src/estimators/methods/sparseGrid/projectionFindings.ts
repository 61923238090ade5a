import type { SourceMap } from "../../../numerics/sourceMap.ts";
import { errorBar, type Pairing } from "../../statistics/pairedDifference.ts";
import type { RiskTally } from "../../statistics/riskTally.ts";
import { residuals, type ValidationSample } from "../../statistics/validationSample.ts";
import { compilePce } from "../../surrogates/pce/compilePce.ts";
import type { Pce } from "../../surrogates/pce/pce.ts";
import { pceSurrogate } from "../../surrogates/surrogate.ts";
import type { Findings } from "../estimator.ts";
import { pceStatistics } from "../pceStatistics.ts";

/**
 * The quadrature's answer is the expansion's mean, so its error is E[cost − expansion], which the residuals at
 * random ξ estimate without bias. Comparing levels would not do: they can agree and both be wrong.
 */
export function projectionFindings(
  pce: Pce,
  map: SourceMap,
  checks: { sample: ValidationSample; tally: RiskTally; seed: number },
): Findings {
  const expectedCost = pce.coefficients[0];
  const validation = checks.sample.judge(compilePce(pce, map.dimension).evaluate, expectedCost);
  const pairing: Pairing = {
    draws: `validation ${checks.seed}`,
    deviations: residuals(validation),
    unpairedError: 0,
  };
  return {
    expectedCost,
    expectedCostError: errorBar(pairing),
    ...pceStatistics(pce, map, validation),
    risk: checks.tally.risk(),
    validation,
    surrogate: pceSurrogate(pce, map.dimension),
    pairing,
  };
}
