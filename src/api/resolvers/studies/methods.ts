import type { Method } from "../../../estimators/design/method.ts";
import { DEFAULT_TOLERANCE } from "../../../estimators/methods/budgetOf.ts";
import { describeMethod } from "../../../runs/study/describeMethod.ts";
import type { MethodInput, MethodKind, Resolvers } from "../../generated/resolvers.ts";
import { withoutNulls } from "../../graphql/withoutNulls.ts";

export const METHOD_KINDS: Record<Method["kind"], MethodKind> = {
  sparseGrid: "SPARSE_GRID",
  monteCarlo: "MONTE_CARLO",
  quasiMonteCarlo: "QUASI_MONTE_CARLO",
  adaptiveSparseGrid: "ADAPTIVE_SPARSE_GRID",
  regression: "REGRESSION",
  cuts: "CUTS",
  enumeration: "ENUMERATION",
};

export const methodResolvers: Resolvers = {
  Method: {
    kind: ({ kind }) => METHOD_KINDS[kind],
    description: describeMethod,
    order: (method) => (method.kind === "sparseGrid" ? (method.order ?? method.level - 1) : null),
  },
};

/** With its defaults filled in, so that a study's record says what ran even if a default changes. */
export function toMethod(input: MethodInput): Method {
  const method = withoutNulls(input);
  if (method.sparseGrid) return { kind: "sparseGrid", ...method.sparseGrid };
  const [[kind, settings]] = Object.entries(method);
  const open = !("samples" in settings || "tolerance" in settings || "maxSolves" in settings);
  return { kind, seed: 1, ...(open && { tolerance: DEFAULT_TOLERANCE }), ...settings } as Method;
}
