import type { SourceMap } from "../../numerics/sourceMap.ts";
import { pointAt } from "./pointStream.ts";
import type { Solves } from "./simulator.ts";

/** ∂cost/∂ξ at each solved point, from the LP's duals. */
export function costGradients(wind: SourceMap, solves: Solves, points: Float64Array): number[][] {
  const gradient = new Float64Array(wind.dimension);
  return Array.from(solves.cost, (_, i) => {
    const duals = pointAt(solves.windGradient, wind.sources * wind.hours, i);
    wind.pullBack(pointAt(points, wind.dimension, i), duals, gradient);
    return [...gradient];
  });
}
