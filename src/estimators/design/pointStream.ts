import { createRandom } from "../../numerics/sampling/random.ts";
import { scrambledSobol } from "../../numerics/sampling/scrambledSobol.ts";
import type { SourceMap } from "../../numerics/sourceMap.ts";
import { normalQuantile } from "../../numerics/special/normalQuantile.ts";

/** Gives its next `count` points, row-major. The points do not depend on how they are split between calls. */
export type PointStream = (count: number) => Float64Array;

type Coordinates = Pick<SourceMap, "dimension" | "coordinatesBySource">;

/** In dimension 0 the empty array is the one point there is. */
export function countPoints(points: Float64Array, dimension: number): number {
  return dimension === 0 ? 1 : points.length / dimension;
}

export function pointAt(points: Float64Array, dimension: number, index: number): Float64Array {
  return points.subarray(index * dimension, (index + 1) * dimension);
}

export function randomPoints(dimension: number, seed: number, stream: string): PointStream {
  const random = createRandom(seed, stream);
  return (count) => new Float64Array(count * dimension).map(random.normal);
}

/** Standard normal points from independent scrambles of Sobol's sequence: point i is of scramble i mod `replicates`. */
export function sobolPoints(map: Coordinates, seed: number, stream: string, replicates: number): PointStream {
  const { dimension } = map;
  const order = leadingModesFirst(map);
  const sequences = Array.from({ length: replicates }, (_, replicate) =>
    scrambledSobol(dimension, createRandom(seed, `${stream} ${replicate}`)),
  );
  const uniform = new Float64Array(dimension);
  let drawn = 0;
  return (count) => {
    const points = new Float64Array(count * dimension);
    for (let i = 0; i < count; i++) {
      sequences[drawn++ % replicates](uniform);
      for (let j = 0; j < dimension; j++) points[i * dimension + order[j]] = normalQuantile(uniform[j]);
    }
    return points;
  };
}

export function holdingAtZero(draw: PointStream, dimension: number, held: readonly number[]): PointStream {
  return (count) => {
    const points = draw(count);
    for (const j of held) for (let i = 0; i < count; i++) points[i * dimension + j] = 0;
    return points;
  };
}

/** Sobol's first coordinates are its most even, so they go to every source's first mode, then every second mode. */
export function leadingModesFirst({ dimension, coordinatesBySource }: Coordinates): number[] {
  const mode = new Array<number>(dimension).fill(dimension);
  for (const coordinates of coordinatesBySource) {
    for (const [rank, j] of coordinates.entries()) mode[j] = Math.min(mode[j], rank);
  }
  return [...mode.keys()].sort((a, b) => mode[a] - mode[b]);
}
