import type { Method } from "../../../estimators/design/method.ts";
import { describeMethod } from "../../../runs/study/describeMethod.ts";
import { toMethod as fromChoice } from "../../../runs/study/toMethod.ts";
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

export function toMethod(input: MethodInput): Method {
  return fromChoice(withoutNulls(input));
}
