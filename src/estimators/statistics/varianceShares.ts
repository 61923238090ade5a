import type { Direction, SourceMap } from "../../numerics/sourceMap.ts";
import type { SobolIndex, SobolIndices } from "./figures.ts";

/** A spread below this share of the cost is the solver's rounding. */
export const ROUNDING = 1e-10;

const axis = (coordinate: number): Direction => ({ coordinates: [coordinate], weights: [1] });

/**
 * Sobol indices by coordinate and by source, from the variance that a group of directions in ξ explains alone
 * (`firstOrder`) and has any part in (`total`). A cost that does not vary has indices of 0.
 */
export function varianceShares(
  map: SourceMap,
  moments: { mean: number; variance: number },
  variancesOf: (group: readonly Direction[]) => SobolIndex,
): SobolIndices {
  const varies = Math.sqrt(moments.variance) > ROUNDING * Math.abs(moments.mean);
  const shares = (group: readonly Direction[]): SobolIndex => {
    if (!varies) return { firstOrder: 0, total: 0 };
    const variances = variancesOf(group);
    const total = Math.min(1, variances.total / moments.variance);
    return { firstOrder: Math.max(0, Math.min(total, variances.firstOrder / moments.variance)), total };
  };
  return {
    byCoordinate: Array.from({ length: map.dimension }, (_, j) => shares([axis(j)])),
    // A correlated source is moved by earlier sources' coordinates too, but along its own modes only.
    byFarm: (map.mixedModesBySource ?? map.coordinatesBySource.map((source) => source.map(axis))).map(shares),
  };
}
