import { createRandom } from "../../numerics/sampling/random.ts";
import { scrambledSobol } from "../../numerics/sampling/scrambledSobol.ts";
import type { SourceMap } from "../../numerics/sourceMap.ts";
import { normalQuantile } from "../../numerics/special/normalQuantile.ts";
import { mwAt } from "./mwAt.ts";

/**
 * Equally likely scenarios: each call gives the next one's MW, by source and then hour. They come from a scrambled
 * Sobol sequence, so they cover the distribution more evenly than independent draws. Each `stream` of a seed is
 * independent of the others, and of the points that a study solves.
 */
export function drawMw(map: SourceMap, seed: number, stream: string): () => Float64Array {
  const nextXi = drawXi(map.dimension, seed, stream);
  return () => mwAt(map, nextXi());
}

/** The ξ behind `drawMw`. */
export function drawXi(dimension: number, seed: number, stream: string): () => Float64Array {
  const next = scrambledSobol(dimension, createRandom(seed, `scenarios ${stream}`));
  const uniform = new Float64Array(dimension);
  return () => {
    next(uniform);
    return uniform.map(normalQuantile);
  };
}
