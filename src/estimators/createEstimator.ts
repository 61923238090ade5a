import type { SourceMap } from "../numerics/sourceMap.ts";
import type { Method, Screening } from "./design/method.ts";
import { splitCoordinates } from "./design/screening.ts";
import { budgetOf } from "./methods/budgetOf.ts";
import { certainCost } from "./methods/certainCost.ts";
import { cuts } from "./methods/cuts/cuts.ts";
import type { Estimator } from "./methods/estimator.ts";
import { regression } from "./methods/regression.ts";
import { sampling } from "./methods/sampling.ts";
import { adaptiveSparseGrid } from "./methods/sparseGrid/adaptiveSparseGrid.ts";
import { sparseGrid } from "./methods/sparseGrid/sparseGrid.ts";
import { enumeration } from "./methods/table/enumeration.ts";
import type { CutPlanes } from "./surrogates/cuts/cutPlanes.ts";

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
  map: SourceMap,
  options: MethodOptions,
  spent: number,
): Estimator {
  if (map.dimension === 0) return certainCost(map);
  if (method.kind === "enumeration") return enumeration(map);
  const { screening, startingPlanes, solveLimit } = options;
  const setting = { map, startingPlanes, ...splitCoordinates(map.dimension, screening) };
  if (method.kind === "sparseGrid") return sparseGrid(method, setting);
  if ("samples" in method) return sampling(method, setting);
  const budget = budgetOf(method, solveLimit);
  return { adaptiveSparseGrid, regression, cuts }[method.kind](
    { ...budget, solves: budget.solves - spent },
    setting,
  );
}
