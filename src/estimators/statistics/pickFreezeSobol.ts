import { dot } from "../../numerics/linear/dot.ts";
import type { Direction, SourceMap } from "../../numerics/sourceMap.ts";
import { sobolPoints } from "../design/pointStream.ts";
import type { SobolIndices } from "./figures.ts";
import { varianceShares } from "./varianceShares.ts";

const INDEX_ERROR = 1e-3;

function along({ coordinates, weights }: Direction, vector: Float64Array): number {
  return coordinates.reduce((sum, j, i) => sum + weights[i] * vector[j], 0);
}

/**
 * Sobol indices by Saltelli's (first-order) and Jansen's (total) estimators, from at most about `evaluations` values.
 * The best linear fit is orthogonal to the rest and has known variances, so only the small rest is sampled.
 */
export function pickFreezeSobol(
  cost: (xi: Float64Array) => number,
  map: SourceMap,
  moments: { mean: number; variance: number; slope: Float64Array },
  evaluations: number,
): SobolIndices {
  const { dimension, coordinatesBySource } = map;
  const nonlinearShare = Math.max(0, 1 - dot(moments.slope, moments.slope) / moments.variance) || 0;
  // An index's sampling error is about the nonlinear share over √count.
  const wanted = Math.min((nonlinearShare / INDEX_ERROR) ** 2, evaluations / (dimension + map.sources + 2));
  const count = 2 ** Math.max(6, Math.round(Math.log2(wanted)));
  const twice = {
    dimension: 2 * dimension,
    coordinatesBySource: [
      ...coordinatesBySource,
      ...coordinatesBySource.map((source) => source.map((j) => j + dimension)),
    ],
  };
  const draw = sobolPoints(twice, 1, "pick and freeze", 1);
  const rest = (xi: Float64Array): number => cost(xi) - moments.mean - dot(moments.slope, xi);
  const pairs = Array.from({ length: count }, () => {
    const both = draw(1);
    const [a, b] = [both.subarray(0, dimension), both.subarray(dimension)];
    return { a, b, atA: rest(a), atB: rest(b) };
  });

  const mixed = new Float64Array(dimension);
  return varianceShares(map, moments, (group) => {
    const linear = group.reduce((sum, direction) => sum + along(direction, moments.slope) ** 2, 0);
    let [firstOrder, total] = [0, 0];
    for (const { a, b, atA, atB } of pairs) {
      mixed.set(a);
      for (const direction of group) {
        const step = along(direction, b) - along(direction, a);
        for (const [i, j] of direction.coordinates.entries()) mixed[j] += step * direction.weights[i];
      }
      const change = rest(mixed) - atA;
      firstOrder += (atB * change) / count;
      total += (change * change) / (2 * count);
    }
    return { firstOrder: linear + Math.max(0, firstOrder), total: linear + total };
  });
}
