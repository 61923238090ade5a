import type { WindMap } from "../../numerics/windMap.ts";
import type { Findings } from "../estimator.ts";
import { errorBar, type Pairing } from "../pairedDifference.ts";
import { compilePce } from "../pce/compilePce.ts";
import type { Pce } from "../pce/pce.ts";
import { pceStatistics } from "../pce/pceStatistics.ts";
import type { RiskTally } from "../riskTally.ts";
import { pceSurrogate } from "../surrogate.ts";
import { residuals, type ValidationSample } from "../validationSample.ts";

/**
 * The quadrature's answer is the expansion's mean, so its error is E[cost − expansion], which the residuals at
 * random ξ estimate without bias. Comparing levels would not do: they can agree and both be wrong.
 */
export function projectionFindings(
  pce: Pce,
  wind: WindMap,
  checks: { sample: ValidationSample; tally: RiskTally; seed: number },
): Findings {
  const expectedCost = pce.coefficients[0];
  const validation = checks.sample.judge(compilePce(pce, wind.dimension).evaluate, expectedCost);
  const pairing: Pairing = {
    draws: `validation ${checks.seed}`,
    deviations: residuals(validation),
    unpairedError: 0,
  };
  return {
    expectedCost,
    expectedCostError: errorBar(pairing),
    ...pceStatistics(pce, wind, validation),
    risk: checks.tally.risk(),
    validation,
    surrogate: pceSurrogate(pce, wind.dimension),
    pairing,
  };
}
