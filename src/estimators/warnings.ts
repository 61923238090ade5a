import { rootMeanSquare, standardDeviation } from "../numerics/statistics/sampleMoments.ts";
import type { Method } from "./design/method.ts";
import type { Budget, Findings } from "./methods/estimator.ts";
import { relativeTo } from "./statistics/relativeTo.ts";
import { residuals } from "./statistics/validationSample.ts";
import { ROUNDING } from "./statistics/varianceShares.ts";

/** A surrogate is poor once its RMS error passes this share of the cost's own spread. */
const POOR_SHARE_OF_SPREAD = 0.2;

export function surrogateWarnings({ validation, expectedCost }: Findings, { kind }: Method): string[] {
  if (validation.exact.length < 2) return [];
  const error = rootMeanSquare(residuals(validation));
  const spread = standardDeviation(validation.exact);
  if (error <= POOR_SHARE_OF_SPREAD * spread + ROUNDING * Math.abs(expectedCost)) return [];
  const finding = `The surrogate validates badly: at ${validation.exact.length} solves that it was not built from, its RMS error is ${rounded(error)} (${rounded(100 * validation.error)}% of the expected cost), where those solves' own standard deviation is ${rounded(spread)}.`;
  if (kind === "enumeration") return [`${finding} Its lookups are unreliable; the statistics are exact.`];
  const affected =
    kind === "monteCarlo" || kind === "quasiMonteCarlo"
      ? "Its lookups and the Sobol indices are unreliable; the expected cost and quantiles do not depend on it."
      : "Its lookups, standard deviation, quantiles and Sobol indices are unreliable, and the expected cost is only as good as its error bar.";
  const advice =
    kind === "cuts" ? "Allow more solves." : "The cuts method copes better with kinks and with wind cut-out.";
  return [`${finding} ${affected} ${advice}`];
}

export function toleranceWarning(
  findings: Findings,
  { kind }: Method,
  budget: Budget,
  spent: number,
): string {
  const reached = relativeTo(findings.expectedCost, findings.expectedCostError);
  const advice =
    kind !== "cuts"
      ? `Use the cuts method, loosen the tolerance, or set maxSolves above ${budget.solves}.`
      : spent < budget.solves
        ? "More solves would not help, as the error is in integrating the surrogate: loosen the tolerance."
        : `Set maxSolves above ${budget.solves}, or loosen the tolerance.`;
  return `The tolerance of ${budget.tolerance?.toExponential()} was not met: after ${spent} solves the expected cost's relative error bar is ${reached.toExponential(1)}. ${advice}`;
}

function rounded(value: number): string {
  return value.toLocaleString("en-US", { maximumSignificantDigits: 3 });
}
