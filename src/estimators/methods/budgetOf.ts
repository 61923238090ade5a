import type { BudgetMethod } from "../design/method.ts";
import type { Budget } from "./estimator.ts";

export const DEFAULT_TOLERANCE = 1e-4;
/** Where a method that has only a tolerance gives up. */
const DEFAULT_MAX_SOLVES = 20_000;

export function budgetOf({ tolerance, maxSolves, seed }: BudgetMethod, solveLimit: number): Budget {
  return {
    tolerance: tolerance ?? (maxSolves === undefined ? DEFAULT_TOLERANCE : null),
    solves: maxSolves ?? Math.min(DEFAULT_MAX_SOLVES, solveLimit),
    seed,
  };
}
