import type { SparseGridMethod } from "../../design/method.ts";
import { RiskTally } from "../../statistics/riskTally.ts";
import { ValidationSample } from "../../statistics/validationSample.ts";
import type { Estimator, Setting } from "../estimator.ts";
import { projectionFindings } from "./projectionFindings.ts";
import { SmolyakGrid } from "./smolyakGrid.ts";
import { smolyakIndices } from "./smolyakIndices.ts";

/** The same at every level, so that a finer level solves only its new design points. */
export const SPARSE_GRID_VALIDATION = 256;
const SEED = 1;

/** Safta et al.'s method: a total-order expansion, projected on a Smolyak grid. */
export function sparseGrid({ level, order }: SparseGridMethod, { map, active }: Setting): Estimator {
  const indices = smolyakIndices(active, level);
  const grid = new SmolyakGrid(map.dimension);
  const tally = new RiskTally(map.hours);
  const sample = new ValidationSample(map.dimension, SEED, tally);
  return {
    opening: [grid.add(indices), sample.growTo(SPARSE_GRID_VALIDATION)],
    finish: async () =>
      projectionFindings(grid.project(indices, order ?? level - 1), map, { sample, tally, seed: SEED }),
  };
}
