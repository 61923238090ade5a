import { type CompiledSurrogate, compileSurrogate } from "../../estimators/surrogates/surrogate.ts";
import { compileField } from "../../uncertainty/field/compileField.ts";
import type { Points } from "./points.ts";
import type { SurrogateDocument } from "./surrogateDocument.ts";

export type Lookup = "evaluate" | "gradient" | "extrapolates";

export function compileDocument({ surrogate, wind }: SurrogateDocument): CompiledSurrogate {
  return compileSurrogate(surrogate, compileField(wind));
}

/** One row for each point: its cost, its gradient, or 1 if it lies far outside and 0 if not. */
export function lookUp(
  compiled: CompiledSurrogate,
  lookup: Lookup,
  { values, count, isMw }: Points,
): Float64Array {
  const surrogate = isMw ? compiled.byMw() : compiled;
  if (count === 0) return new Float64Array();
  const rows =
    lookup === "extrapolates"
      ? Float64Array.from(surrogate.extrapolates(values), Number)
      : surrogate[lookup](values);
  // With no coordinates, every point is the one point that there is.
  return surrogate.dimension === 0 && lookup !== "gradient" ? new Float64Array(count).fill(rows[0]) : rows;
}
