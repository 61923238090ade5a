import { planConvergence } from "../estimators/convergence.ts";
import { planOrderAnalysis } from "../estimators/orderAnalysis.ts";
import { planSlice } from "../estimators/slice.ts";
import type { RunRow } from "../store/runs.ts";
import { assertWithin, type Limits } from "./limits.ts";
import { planWithinLimits } from "./prepareStudy.ts";
import { loadDay, prepareLp } from "./problem/prepareLp.ts";
import { requireRun } from "./requireRun.ts";
import type { AnalysisTask } from "./runs/runTask.ts";
import type { Runtime } from "./runtime.ts";
import { submitRun } from "./submitRun.ts";

export function startAnalysis(
  runtime: Runtime,
  request: { studyId: string; task: AnalysisTask; idempotencyKey?: string },
): Promise<RunRow> {
  const { store, limits } = runtime;
  const { studyId, task } = request;
  return submitRun(runtime, request, async () => {
    await requireRun(store, "STUDY", studyId, "studyId");
    const day = await loadDay(store, studyId, "studyId");
    const plannedSolves = countSolves(limits, task, day.windField.dimension);
    assertWithin(limits, "solves", plannedSolves, "The analysis would take # solves", "task");
    const lp = await prepareLp(runtime, day.problem);
    const labels = { name: task.kind, tags: [], notes: null, operatingDate: null };
    return { ...labels, parentId: studyId, day, lp, task, startingPlanes: null, plannedSolves };
  });
}

function countSolves(limits: Limits, task: AnalysisTask, dimension: number): number {
  switch (task.kind) {
    case "convergence":
      for (const method of task.input.methods ?? []) planWithinLimits(limits, method, dimension);
      return planConvergence(task.input, dimension);
    case "orders": {
      const solves = planOrderAnalysis(task.input, dimension);
      for (const order of task.input.orders ?? [])
        planWithinLimits(limits, { kind: "sparseGrid", level: order + 1 }, dimension);
      return solves;
    }
    case "slice":
      return planSlice(task.input, dimension);
  }
}
