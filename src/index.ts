import { compileDocument, type Lookup, lookUp } from "./formats/surrogate/lookUp.ts";
import { pointsFromLists, pointsFromMw, toMwRows, toRows } from "./formats/surrogate/points.ts";
import { readSurrogateDocument } from "./formats/surrogate/readSurrogateDocument.ts";
import type { SurrogateDocument } from "./formats/surrogate/surrogateDocument.ts";

export { UserError } from "./userError.ts";
export type { SurrogateDocument };

type PointList = readonly (readonly number[])[];

/** An exported surrogate, ready for lookups. Costs are in the grid's currency. */
export interface Surrogate
  extends Pick<SurrogateDocument, "expectedCost" | "expectedCostError" | "validationError"> {
  dimension: number;
  /** The cost at each ξ. */
  evaluate(points: PointList): number[];
  /** ∂cost/∂ξ, by point, then coordinate. */
  gradient(points: PointList): number[][];
  /** For each ξ, whether it lies far outside what the surrogate was built on. */
  extrapolates(points: PointList): boolean[];
  /** A point of MW has this many sources, farms first, each with this many hours. */
  sources: number;
  hours: number;
  /** Their names; an export of version 1 has none. */
  sourceNames?: string[];
  /** The cost at each point of MW, which is by source, then hour. Only a surrogate of the method cuts has it. */
  evaluateMw(points: readonly PointList[]): number[];
  /** ∂cost/∂MW, by point, then source, then hour. */
  gradientMw(points: readonly PointList[]): number[][][];
  /** For each point of MW, whether it lies outside what the surrogate was built on. */
  extrapolatesMw(points: readonly PointList[]): boolean[];
}

/** Loads an export, as JSON text or parsed. It needs no server or database, and gives the server's answers. */
export function loadSurrogate(json: string | SurrogateDocument): Surrogate {
  const document = readSurrogateDocument(json);
  const { expectedCost, expectedCostError, validationError } = document;
  const compiled = compileDocument(document);
  const { dimension, sources, hours } = compiled;
  const at = (lookup: Lookup, points: PointList): Float64Array =>
    lookUp(compiled, lookup, pointsFromLists(points, dimension));
  const atMw = (lookup: Lookup, points: readonly PointList[]): Float64Array =>
    lookUp(compiled, lookup, pointsFromMw(points, compiled));
  return {
    dimension,
    sources,
    sourceNames: document.wind.names,
    hours,
    expectedCost,
    expectedCostError,
    validationError,
    evaluate: (points) => Array.from(at("evaluate", points)),
    gradient: (points) => toRows(at("gradient", points), points.length),
    extrapolates: (points) => Array.from(at("extrapolates", points), Boolean),
    evaluateMw: (points) => Array.from(atMw("evaluate", points)),
    gradientMw: (points) => toMwRows(atMw("gradient", points), points.length, sources),
    extrapolatesMw: (points) => Array.from(atMw("extrapolates", points), Boolean),
  };
}
