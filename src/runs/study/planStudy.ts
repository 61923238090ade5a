import type { Method } from "../../estimators/design/method.ts";
import { countStoredKeys } from "../../store/work/solves.ts";
import type { Runtime } from "../engine/runtime.ts";
import { prepareStudy, type StudyRequest } from "./prepareStudy.ts";

export interface StudyPlan {
  method: Method;
  dimension: number;
  design: number;
  validation: number;
  cached: number;
  toSolve: number;
  exact: boolean;
}

export async function planStudy(runtime: Runtime, request: StudyRequest): Promise<StudyPlan> {
  const { store, limits, requestThreads } = runtime;
  const { plan, submission } = await prepareStudy(runtime, request);
  const { day, lp, task, startingPlanes } = submission;
  const { chunks, repeats } = await requestThreads.run("planKeys", {
    fingerprint: lp.fingerprint,
    windField: day.windField,
    task,
    startingPlanes,
    solveLimit: limits.solves,
  });
  let cached = repeats;
  for (const keys of chunks) cached += await countStoredKeys(store, keys);
  const { design, validation, exact } = plan;
  const toSolve = design + validation - cached;
  return {
    method: task.method,
    dimension: day.windField.dimension,
    design,
    validation,
    cached,
    toSolve,
    exact,
  };
}
