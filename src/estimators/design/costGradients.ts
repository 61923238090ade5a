import type { SourceMap } from "../../numerics/sourceMap.ts";
import { pointAt } from "./pointStream.ts";
import type { Solves } from "./simulator.ts";

/** ∂cost/∂ξ at each solved point, from the LP's duals. */
export function costGradients(map: SourceMap, solves: Solves, points: Float64Array): number[][] {
  const gradient = new Float64Array(map.dimension);
  return Array.from(solves.cost, (_, i) => {
    const duals = pointAt(solves.windGradient, map.sources * map.hours, i);
    map.pullBack(pointAt(points, map.dimension, i), duals, gradient);
    return [...gradient];
  });
}
