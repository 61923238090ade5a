import type { WindMap } from "../numerics/windMap.ts";
import { budgetOf } from "./budgetOf.ts";
import { certainCost } from "./certainCost.ts";
import type { CutPlanes } from "./cutPlanes.ts";
import { cuts } from "./cuts/cuts.ts";
import type { Estimator } from "./estimator.ts";
import type { Method, Screening } from "./method.ts";
import { regression } from "./regression.ts";
import { sampling } from "./sampling.ts";
import { splitCoordinates } from "./screening.ts";
import { adaptiveSparseGrid } from "./sparseGrid/adaptiveSparseGrid.ts";
import { sparseGrid } from "./sparseGrid/sparseGrid.ts";

export interface MethodOptions {
  screening?: Screening;
  /** For cuts: the planes of an earlier study of the same LP, under any forecast. */
  startingPlanes?: CutPlanes;
  /** The most solves for a method that has only a tolerance. */
  solveLimit: number;
}

/** `spent` solves of the budget have already gone on a screening pilot. */
export function createEstimator(
  method: Method,
  wind: WindMap,
  options: MethodOptions,
  spent: number,
): Estimator {
  if (wind.dimension === 0) return certainCost(wind);
  const { screening, startingPlanes, solveLimit } = options;
  const setting = { wind, startingPlanes, ...splitCoordinates(wind.dimension, screening) };
  if (method.kind === "sparseGrid") return sparseGrid(method, setting);
  if ("samples" in method) return sampling(method, setting);
  const budget = budgetOf(method, solveLimit);
  return { adaptiveSparseGrid, regression, cuts }[method.kind](
    { ...budget, solves: budget.solves - spent },
    setting,
  );
}
