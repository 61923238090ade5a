import type { SourceMap } from "../../numerics/sourceMap.ts";
import { UserError } from "../../userError.ts";
import type { CostFunction } from "../design/costFunction.ts";
import { type Domain, normalDomain } from "../design/normalDomain.ts";
import { countPoints, pointAt } from "../design/pointStream.ts";
import { compileCuts } from "./cuts/compileCuts.ts";
import { compileMwLookups } from "./cuts/compileMwLookups.ts";
import type { CutPlanes } from "./cuts/cutPlanes.ts";
import type { Remainder } from "./cuts/remainder.ts";
import { compilePce } from "./pce/compilePce.ts";
import type { Pce } from "./pce/pce.ts";

export interface PceSurrogate extends Pce {
  kind: "pce";
  dimension: number;
  domain: Domain;
}

/** The sum over hours of the highest plane at that hour's MW, plus the remainder. */
export interface CutsSurrogate {
  kind: "cuts";
  dimension: number;
  domain: Domain;
  planes: CutPlanes;
  remainder: Remainder;
}

/** Plain JSON, stored and exported as it is. */
export type SurrogateData = PceSurrogate | CutsSurrogate;

export interface PointLookups extends CostFunction {
  /** The length of a point. */
  dimension: number;
  /** Whether each point lies outside the surrogate's domain. */
  extrapolates(points: Float64Array): boolean[];
}

/** Its points are ξ. */
export interface CompiledSurrogate extends PointLookups {
  sources: number;
  hours: number;
  /** The same lookups where a point is MW, by source and then hour. The first call prepares them. */
  byMw(): PointLookups;
}

export function pceSurrogate({ terms, coefficients }: Pce, dimension: number): PceSurrogate {
  return { kind: "pce", dimension, domain: normalDomain(dimension), terms, coefficients };
}

/** Prepares a surrogate for lookups. Only cuts call `map`. */
export function compileSurrogate(data: SurrogateData, map: SourceMap): CompiledSurrogate {
  const { dimension, domain } = data;
  const cost =
    data.kind === "pce" ? compilePce(data, dimension) : compileCuts(data.planes, data.remainder, map);
  const whole = (points: Float64Array): Float64Array => {
    if (dimension === 0 ? points.length === 0 : points.length % dimension === 0) return points;
    throw new UserError(`Each point must have ${dimension} coordinates.`, { field: "points" });
  };
  let byMw: PointLookups | undefined;
  return {
    dimension,
    sources: map.sources,
    hours: map.hours,
    byMw(): PointLookups {
      if (data.kind !== "cuts") {
        throw new UserError(
          "This surrogate is a polynomial in ξ, and has no value at given MW. A study by the method cuts has one, if anything in it is uncertain.",
        );
      }
      if (byMw) return byMw;
      const lookups = compileMwLookups(data.planes, data.remainder, map);
      byMw = {
        ...lookups,
        dimension: map.sources * map.hours,
        evaluate: (points) => finite(lookups.evaluate(points), 1),
      };
      return byMw;
    },
    evaluate: (points) => finite(cost.evaluate(whole(points)), 1),
    gradient: (points) => finite(cost.gradient(whole(points)), dimension),
    extrapolates: (points) =>
      Array.from({ length: countPoints(whole(points), dimension) }, (_, i) => {
        const xi = pointAt(points, dimension, i);
        return !(
          xi.every((x) => Math.abs(x) <= domain.coordinateLimit) && Math.hypot(...xi) <= domain.radius
        );
      }),
  };
}

function finite(results: Float64Array, perPoint: number): Float64Array {
  for (let i = 0; i < results.length; i++) {
    if (Number.isFinite(results[i])) continue;
    const field = `points[${Math.floor(i / perPoint)}]`;
    throw new UserError(
      `${field} is too far out, or not a number: the surrogate has no finite value there.`,
      { field },
    );
  }
  return results;
}
