import type { SurrogateData } from "../../estimators/surrogates/surrogate.ts";
import type { SourceField } from "../../uncertainty/field/sourceField.ts";

/** A surrogate as it is stored and exported: all that a lookup needs, as plain JSON. */
export interface SurrogateDocument {
  format: "windfall-surrogate";
  /** 1 unless `wind` has margins, sources or a table, which a reader of version 1 would pass over in silence. */
  version: 1 | 2;
  /** In the grid's currency, as are the surrogate's values. */
  expectedCost: number;
  expectedCostError: number;
  /** RMS error at solves that it was not built from, relative to the expected cost. */
  validationError: number;
  surrogate: SurrogateData;
  wind: SourceField;
}
