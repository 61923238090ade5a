import type { SurrogateData } from "../../estimators/surrogates/surrogate.ts";
import type { WindField } from "../../uncertainty/wind/windField.ts";

/** A surrogate as it is stored and exported: all that a lookup needs, as plain JSON. */
export interface SurrogateDocument {
  format: "windfall-surrogate";
  version: 1;
  /** In the grid's currency, as are the surrogate's values. */
  expectedCost: number;
  expectedCostError: number;
  /** RMS error at solves that it was not built from, relative to the expected cost. */
  validationError: number;
  surrogate: SurrogateData;
  wind: WindField;
}
