import { createRandom } from "../src/numerics/sampling/random.ts";
import type { SourceMap } from "../src/numerics/sourceMap.ts";

/** Each call gives the MW at a new random ξ, by source and then hour. Every run sees the same ones. */
export function randomMw(map: SourceMap) {
  const random = createRandom(1);
  return () => {
    const mw = new Float64Array(map.sources * map.hours);
    map.availableMw(
      Float64Array.from({ length: map.dimension }, () => random.normal()),
      mw,
    );
    return mw;
  };
}
