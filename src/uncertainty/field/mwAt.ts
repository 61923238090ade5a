import type { SourceMap } from "../../numerics/sourceMap.ts";
import { UserError } from "../../userError.ts";

/** The MW at ξ, or at the origin: by source, then hour. */
export function mwAt(map: SourceMap, xi: ArrayLike<number> | undefined): Float64Array {
  const { dimension, hours, sources } = map;
  if (xi && xi.length !== dimension)
    throw UserError.about("xi", `has ${xi.length} coordinates, but the problem's dimension is ${dimension}`);
  const mw = new Float64Array(sources * hours);
  map.availableMw(xi ? Float64Array.from(xi) : new Float64Array(dimension), mw);
  return mw;
}
