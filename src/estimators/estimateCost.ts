import { createEstimator, type MethodOptions } from "./createEstimator.ts";
import type { Method } from "./design/method.ts";
import { countPilotSolves, screeningPilot, splitCoordinates } from "./design/screening.ts";
import type { Simulator } from "./design/simulator.ts";
import { type Batch, solveBatches } from "./design/solveBatches.ts";
import { budgetOf } from "./methods/budgetOf.ts";
import type { Estimate } from "./methods/estimate.ts";
import { planMethod } from "./planMethod.ts";
import { surrogateWarnings, toleranceWarning } from "./warnings.ts";

export interface EstimateOptions extends MethodOptions {
  /** Told the best guess of the total number of solves, as it changes, and at the end the total itself. */
  onPlan?: (expectedSolves: number) => void;
  /** Awaited when the method is about to leave the solvers idle, most likely for good. Not every method says so. */
  onSolversIdle?: () => Promise<void>;
}

/** Runs a method. The result depends on nothing but the arguments and the simulator's answers. */
export async function estimateCost(
  simulator: Simulator,
  method: Method,
  options: EstimateOptions,
): Promise<Estimate> {
  const { map } = simulator;
  const plan = planMethod(method, map.dimension, options.screening, options.solveLimit);
  const budget =
    method.kind === "sparseGrid" || method.kind === "enumeration" || "samples" in method
      ? null
      : budgetOf(method, options.solveLimit);
  const tolerance = budget?.tolerance ?? null;

  let spent = 0;
  const solve = (batches: Batch[]): Promise<void> => {
    for (const { count } of batches) spent += count;
    options.onPlan?.(budget && tolerance === null ? plan.design + plan.validation : spent);
    return solveBatches(simulator, batches);
  };

  let { screening } = options;
  if (screening && countPilotSolves(screening, map.dimension) > 0) {
    const pilot = screeningPilot(map);
    await solve([pilot.batch]);
    screening = { ...screening, totalIndices: pilot.totalIndices() };
  }
  const estimator = createEstimator(method, map, { ...options, screening }, spent);
  await solve(estimator.opening);
  const findings = await estimator.finish(solve, async () => options.onSolversIdle?.());
  options.onPlan?.(spent);

  const warnings = surrogateWarnings(findings, method);
  const toleranceMet =
    tolerance === null ? null : findings.expectedCostError <= tolerance * Math.abs(findings.expectedCost);
  if (budget && toleranceMet === false) warnings.push(toleranceWarning(findings, method, budget, spent));
  const screenedCoordinates = splitCoordinates(map.dimension, screening).screened;
  return { ...findings, toleranceMet, screenedCoordinates, warnings };
}
