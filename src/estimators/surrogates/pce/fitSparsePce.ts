import { rootMeanSquare } from "../../../numerics/statistics/sampleMoments.ts";
import { ROUNDING } from "../../statistics/varianceShares.ts";
import { compilePce } from "./compilePce.ts";
import { GreedyPce, type Observations } from "./greedyPce.ts";
import type { Pce } from "./pce.ts";

/** Point i is held out of fold i mod FOLDS. */
export const FOLDS = 4;
/** A fit takes time in proportion to points × terms², so both are bounded. */
export const MAX_FITTED_POINTS = 2048;
export const MAX_FITTED_TERMS = 256;

export interface TrainingSet {
  points: number[][];
  costs: number[];
  /** By point; empty if they are not known. */
  gradients: number[][];
}

export interface SparseFit {
  pce: Pce;
  /** The same fit without each fold's points. */
  folds: Pce[];
}

interface Choice {
  slopeWeight: number;
  sizes: number[];
  folds: Pce[];
  error: number;
}

/**
 * Cross-validation chooses how many terms to keep, and whether to use the gradients: they mislead where the cost
 * jumps, as at cut-out. Terms are selected afresh in each fold, or the selection would flatter its own score.
 */
export function fitSparsePce(set: TrainingSet, active: readonly number[]): SparseFit {
  const { slopeWeight, sizes, folds } = (set.gradients.length > 0 ? [0, 0.25] : [0])
    .map((weight) => crossValidate(set, active, weight))
    .reduce((best, choice) => (choice.error < best.error ? choice : best));
  const fit = new GreedyPce(observe(set, [...set.costs.keys()]), active, slopeWeight);
  return { pce: sizes.map((size) => fit.growTo(size))[sizes.length - 1], folds };
}

function crossValidate(set: TrainingSet, active: readonly number[], slopeWeight: number): Choice {
  const indices = [...set.costs.keys()];
  const trials = indices.slice(0, FOLDS).map((fold) => {
    const heldOut = indices.filter((i) => i % FOLDS === fold);
    const kept = indices.filter((i) => i % FOLDS !== fold);
    const points = Float64Array.from(heldOut.flatMap((i) => set.points[i]));
    return { heldOut, points, fit: new GreedyPce(observe(set, kept), active, slopeWeight) };
  });
  const equations = set.costs.length * (slopeWeight > 0 ? 1 + active.length : 1);
  const largest = Math.max(1, Math.min(MAX_FITTED_TERMS, Math.floor(equations / 2)));
  const goodEnough = ROUNDING * rootMeanSquare(set.costs);

  const sizes: number[] = [];
  let best: Choice = { slopeWeight, sizes, folds: [], error: Number.POSITIVE_INFINITY };
  for (let size = 1; ; size = Math.min(largest, Math.ceil(1.4 * size) + 1)) {
    sizes.push(size);
    const folds = trials.map(({ fit }) => fit.growTo(size));
    const errors = trials.flatMap(({ heldOut, points }, fold) => {
      const predicted = compilePce(folds[fold], set.points[0].length).evaluate(points);
      return heldOut.map((i, k) => set.costs[i] - predicted[k]);
    });
    const error = rootMeanSquare(errors);
    if (error < best.error) best = { slopeWeight, sizes: [...sizes], folds, error };
    const stalled = sizes.length >= best.sizes.length + 2 && size > 16;
    if (stalled || size === largest || error <= goodEnough) return best;
  }
}

function observe({ points, costs, gradients }: TrainingSet, indices: number[]): Observations {
  const byCoordinate = (rows: number[][]): Float64Array[] =>
    rows[0].map((_, j) => Float64Array.from(indices, (i) => rows[i][j]));
  return {
    coordinates: byCoordinate(points),
    costs: Float64Array.from(indices, (i) => costs[i]),
    slopes: gradients.length > 0 ? byCoordinate(gradients) : null,
  };
}
