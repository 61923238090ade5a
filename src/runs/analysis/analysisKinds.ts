import { convergence, planConvergence } from "../../estimators/analyses/convergence.ts";
import { orderAnalysis, planOrderAnalysis } from "../../estimators/analyses/orderAnalysis.ts";
import { planSlice, slice } from "../../estimators/analyses/slice.ts";
import type { Simulator } from "../../estimators/design/simulator.ts";
import { assertWithin, type Limits } from "../../inputs/checks/limits.ts";
import { type RunKind, toJson } from "../engine/runKind.ts";
import type { AnalysisTask } from "../engine/runTask.ts";
import { dispatchKind } from "../prices/dispatchKind.ts";
import { planWithinLimits } from "../study/studyKind.ts";

export const analysisKinds: { [Task in AnalysisTask as Task["kind"]]: RunKind<Task, object> } = {
  convergence: analysisKind(convergence, (input, dimension, limits) => {
    for (const method of input.methods ?? []) planWithinLimits(limits, method, dimension);
    return planConvergence(input, dimension);
  }),
  orders: analysisKind(orderAnalysis, (input, dimension, limits) => {
    const solves = planOrderAnalysis(input, dimension);
    for (const order of input.orders ?? [])
      planWithinLimits(limits, { kind: "sparseGrid", level: order + 1 }, dimension);
    return solves;
  }),
  dispatch: dispatchKind,
  slice: analysisKind(slice, (input, dimension) => planSlice(input, dimension)),
};

function analysisKind<Input>(
  analyse: (simulator: Simulator, input: Input) => Promise<object>,
  countSolves: (input: Input, dimension: number, limits: Limits) => number,
): RunKind<{ input: Input }, object> {
  return {
    storedAs: "ANALYSIS",
    plan({ input }, dimension, limits): number {
      const solves = countSolves(input, dimension, limits);
      assertWithin(limits, "solves", solves, "The analysis would take # solves", "task");
      return solves;
    },
    compute: ({ input }, { simulator }) => analyse(simulator, input),
    result: (findings) => ({ result: toJson(findings), warnings: [] }),
  };
}
