import { compileDocument, type Lookup, lookUp } from "./formats/surrogate/lookUp.ts";
import { pointsFromLists, toRows } from "./formats/surrogate/points.ts";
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
}

/** Loads an export, as JSON text or parsed. It needs no server or database, and gives the server's answers. */
export function loadSurrogate(json: string | SurrogateDocument): Surrogate {
  const document = readSurrogateDocument(json);
  const { expectedCost, expectedCostError, validationError } = document;
  const compiled = compileDocument(document);
  const { dimension } = compiled;
  const at = (lookup: Lookup, points: PointList): Float64Array =>
    lookUp(compiled, lookup, pointsFromLists(points, dimension));
  return {
    dimension,
    expectedCost,
    expectedCostError,
    validationError,
    evaluate: (points) => Array.from(at("evaluate", points)),
    gradient: (points) => toRows(at("gradient", points), points.length),
    extrapolates: (points) => Array.from(at("extrapolates", points), Boolean),
  };
}
