import { requireCommitment } from "../../inputs/day/storedProblem.ts";
import { loadDay, prepareLp } from "../../inputs/problem/prepareLp.ts";
import type { RunRow } from "../../store/work/runs.ts";
import { countExactDays } from "../../uncertainty/field/sourceField.ts";
import { UserError } from "../../userError.ts";
import { requireRun, requireSucceededStudy } from "../engine/requireRun.ts";
import type { RunKind } from "../engine/runKind.ts";
import type { AnalysisTask } from "../engine/runTask.ts";
import type { Runtime } from "../engine/runtime.ts";
import { submitRun } from "../engine/submitRun.ts";
import { analysisKinds } from "./analysisKinds.ts";

export function startAnalysis(
  runtime: Runtime,
  request: { studyId: string; task: AnalysisTask; idempotencyKey?: string },
): Promise<RunRow> {
  const { store, limits } = runtime;
  const { studyId, task } = request;
  const kind: RunKind<AnalysisTask, object> = analysisKinds[task.kind];
  return submitRun(runtime, request, async () => {
    const isOfDispatch = task.kind === "dispatch";
    await (isOfDispatch
      ? requireSucceededStudy(store, studyId, "studyId")
      : requireRun(store, "STUDY", studyId, "studyId"));
    const day = await loadDay(store, studyId, "studyId");
    requireCommitment(day.problem, "studyId");
    if (day.windField.table && !isOfDispatch)
      throw UserError.about(
        "studyId",
        "names a study of a table of scenarios, which is exact and has nothing to analyse",
      );
    const asked = kind.plan(task, day.windField.dimension, limits);
    const plannedSolves = (isOfDispatch && countExactDays(day.windField)) || asked;
    const lp = await prepareLp(runtime, day.problem);
    const labels = { name: task.kind, tags: [], notes: null, operatingDate: null };
    const storedAs = { kind: kind.storedAs, method: task.kind };
    return { ...labels, ...storedAs, parentId: studyId, day, lp, task, startingPlanes: null, plannedSolves };
  });
}
