import type { Method } from "../../estimators/design/method.ts";
import { DEFAULT_TOLERANCE } from "../../estimators/methods/budgetOf.ts";

/** One kind's settings under its name, as the API and study files give a method. */
export type MethodChoice = { [Kind in Method["kind"]]?: object };

/** With its defaults filled in, so that a study's record says what ran even if a default changes. */
export function toMethod(method: MethodChoice): Method {
  if (method.sparseGrid) return { kind: "sparseGrid", ...method.sparseGrid } as Method;
  const [[kind, settings]] = Object.entries(method);
  const open = !("samples" in settings || "tolerance" in settings || "maxSolves" in settings);
  return { kind, seed: 1, ...(open && { tolerance: DEFAULT_TOLERANCE }), ...settings } as Method;
}
