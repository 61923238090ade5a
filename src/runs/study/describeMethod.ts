import type { Method } from "../../estimators/design/method.ts";
import { count } from "../../formats/text/numbers.ts";

const NAMES: Record<Method["kind"], string> = {
  sparseGrid: "sparse grid",
  monteCarlo: "Monte Carlo",
  quasiMonteCarlo: "quasi-Monte Carlo",
  adaptiveSparseGrid: "adaptive sparse grid",
  regression: "regression",
  cuts: "cuts",
  enumeration: "enumeration",
};

export function describeMethod(method: Method): string {
  return [NAMES[method.kind], ...describeSettings(method)].join(", ");
}

function describeSettings(method: Method): string[] {
  if (method.kind === "sparseGrid")
    return [`level ${method.level}`, `order ${method.order ?? method.level - 1}`];
  if (method.kind === "enumeration") return [`${count(method.scenarios)} scenarios`];
  const seed = method.seed === 1 ? [] : [`seed ${method.seed}`];
  if ("samples" in method) return [`${count(method.samples)} samples`, ...seed];
  return [
    ...(method.tolerance === undefined ? [] : [`tolerance ${method.tolerance.toExponential()}`]),
    ...(method.maxSolves === undefined ? [] : [`up to ${count(method.maxSolves)} solves`]),
    ...seed,
  ];
}
