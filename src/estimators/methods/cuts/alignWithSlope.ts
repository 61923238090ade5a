import { dot } from "../../../numerics/linear/dot.ts";
import type { SourceMap } from "../../../numerics/sourceMap.ts";
import { leadingModesFirst, pointAt, sobolPoints } from "../../design/pointStream.ts";

const SLOPE_POINTS = 512;

/**
 * Reflects points, in place, so that Sobol's first and most even coordinate runs along the cost's mean slope.
 * A reflection leaves the normal distribution as it is, and this one sharpens the cost's quantiles and moments.
 */
export function alignWithSlope(
  cost: (xi: Float64Array) => number,
  map: SourceMap,
): (xi: Float64Array) => void {
  const { dimension } = map;
  const points = sobolPoints(map, 1, "slope", 1)(SLOPE_POINTS);
  const origin = cost(new Float64Array(dimension));
  const normal = new Float64Array(dimension);
  for (let i = 0; i < SLOPE_POINTS; i++) {
    const xi = pointAt(points, dimension, i);
    const change = cost(xi) - origin;
    for (let j = 0; j < dimension; j++) normal[j] += change * xi[j];
  }
  // Householder's vector, with the sign that avoids cancellation.
  const first = leadingModesFirst(map)[0];
  normal[first] += (normal[first] < 0 ? -1 : 1) * (Math.sqrt(dot(normal, normal)) || 1);
  const scale = 2 / dot(normal, normal);
  return (xi) => {
    const along = scale * dot(normal, xi);
    for (let j = 0; j < dimension; j++) xi[j] -= along * normal[j];
  };
}
