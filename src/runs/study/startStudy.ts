import type { ProblemInput } from "../../inputs/day/storedProblem.ts";
import { loadDay } from "../../inputs/problem/prepareLp.ts";
import { resolveDay } from "../../inputs/problem/resolveDay.ts";
import { findStartingPlanes, type RunRow } from "../../store/work/runs.ts";
import { requireRun } from "../engine/requireRun.ts";
import type { StudyTask } from "../engine/runTask.ts";
import type { Runtime } from "../engine/runtime.ts";
import { type Submission, submitRun } from "../engine/submitRun.ts";
import { haveSameCoordinates, prepareStudy, type StudyRequest } from "./prepareStudy.ts";

export function startStudy(runtime: Runtime, request: StudyRequest): Promise<RunRow> {
  return submitRun(runtime, request, async () => (await prepareStudy(runtime, request)).submission);
}

/** A field that is absent keeps the parent's value, and one that is null goes back to its default. */
type Changes<T> = { [Field in keyof T]?: T[Field] | null };

export interface RerunRequest extends Changes<Omit<StudyRequest, "problem">> {
  studyId: string;
  problem?: Changes<ProblemInput>;
}

export function rerunStudy(runtime: Runtime, request: RerunRequest): Promise<RunRow> {
  return submitRun(runtime, request, () => prepareRerun(runtime, request));
}

async function prepareRerun(
  runtime: Runtime,
  { studyId, problem: changes = {}, ...rest }: RerunRequest,
): Promise<Submission> {
  const { store } = runtime;
  const parent = await requireRun(store, "STUDY", studyId, "studyId");
  const parentDay = await loadDay(store, studyId, "studyId");
  const { method, screening, planesFromStudyId }: StudyTask = JSON.parse(parent.task);

  const problem = changed<ProblemInput>(parentDay.problem, {
    ...changes,
    gridId: changes.gridId ?? parent.gridId,
  });
  // Sobol indices that the parent borrowed hold only while the coordinates mean what they did.
  const indicesHold =
    !screening?.totalIndices ||
    haveSameCoordinates(parentDay.windField, (await resolveDay(runtime, problem)).windField);
  const inherited: StudyRequest = {
    name: parent.name,
    tags: parent.tags,
    operatingDate: parent.operatingDate ?? undefined,
    problem,
    method,
    screening: indicesHold ? screening : { threshold: screening.threshold },
  };
  const { submission } = await prepareStudy(
    runtime,
    changed(inherited, { ...rest, name: rest.name ?? parent.name }),
  );

  const { task, lp } = submission;
  const keepsPlanes =
    rest.planesFromStudyId === undefined &&
    task.method.kind === "cuts" &&
    lp.fingerprint === parent.fingerprint;
  if (!keepsPlanes) return { ...submission, parentId: studyId };
  const startingPlanes = await findStartingPlanes(store, studyId);
  return { ...submission, parentId: studyId, startingPlanes, task: { ...task, planesFromStudyId } };
}

function changed<T extends object>(original: T, changes: Changes<T>): T {
  const given = Object.entries(changes).filter(([, value]) => value !== undefined);
  return { ...original, ...Object.fromEntries(given.map(([field, value]) => [field, value ?? undefined])) };
}
