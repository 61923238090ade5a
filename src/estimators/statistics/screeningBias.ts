import type { Validation } from "./figures.ts";
import { errorBar } from "./pairedDifference.ts";
import { residuals } from "./validationSample.ts";

/** A design that holds coordinates at 0 cannot see what they add to the mean. Validation, which moves them, can. */
export function screeningBias(screened: readonly number[], validation: Validation): number {
  return screened.length === 0 ? 0 : errorBar({ deviations: residuals(validation), unpairedError: 0 });
}
