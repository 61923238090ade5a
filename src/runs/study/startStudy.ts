import { type ProblemInput, requireCommitment, type StoredProblem } from "../../inputs/day/storedProblem.ts";
import { loadDay } from "../../inputs/problem/prepareLp.ts";
import { resolveDay } from "../../inputs/problem/resolveDay.ts";
import { refitSourceModel } from "../../inputs/sources/sourceModels.ts";
import { findStartingPlanes, type RunRow } from "../../store/work/runs.ts";
import { requireRun } from "../engine/requireRun.ts";
import type { StudyTask } from "../engine/runTask.ts";
import type { Runtime } from "../engine/runtime.ts";
import { type Submission, submitRun } from "../engine/submitRun.ts";
import { type Renumber, renumbering, staleInputWarnings } from "./carriedOver.ts";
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
  { studyId, problem: changes = {}, choose: newChoose, ...rest }: RerunRequest,
): Promise<Submission> {
  const { store } = runtime;
  const parent = await requireRun(store, "STUDY", studyId, "studyId");
  const parentDay = await loadDay(store, studyId, "studyId");
  const parentTask: StudyTask = JSON.parse(parent.task);
  const { method, screening, planesFromStudyId } = parentTask;

  const renumber = await renumbering(store, parent.gridId, changes.gridId ?? parent.gridId);
  const problem = changeProblem(parentDay.problem, changes, rest.operatingDate);
  const isGiven = changes.commitment != null || changes.commitmentFile != null;
  const choose =
    newChoose !== undefined || isGiven ? (newChoose ?? null) : inheritedChoice(parentTask, changes, renumber);
  if (choose && !isGiven) problem.commitment = undefined;
  if (choose === null && !isGiven) requireCommitment(parentDay.problem, "studyId");
  if (changes.sourceModelId === null) problem.sources = changes.sources ?? undefined;
  const date = rest.operatingDate ?? (problem.operatingDate ? new Date(problem.operatingDate) : null);
  const warnings = staleInputWarnings(parentDay.problem, problem, [parent.operatingDate, date]);
  for (const list of ["commitment", "units", "profiles", "sources"] as const)
    if (problem[list] && problem[list] === parentDay.problem[list])
      Object.assign(problem, { [list]: renumber<{ generator?: number }>(problem[list]) });
  if (problem.sourceModelId !== undefined && changes.sourceModelId === undefined) {
    const day = { operatingDate: problem.operatingDate, hours: problem.hours ?? problem.loadFactors?.length };
    problem.sourceModelId = await refitSourceModel(runtime, problem.sourceModelId, day);
  }
  // Sobol indices that the parent borrowed hold only while the coordinates mean what they did.
  const indicesHold =
    !screening?.totalIndices ||
    haveSameCoordinates(parentDay.windField, (await resolveDay(runtime, problem)).windField);
  const inherited: StudyRequest = {
    name: parent.name,
    tags: parent.tags,
    operatingDate: problem.operatingDate ? undefined : (parent.operatingDate ?? undefined),
    problem,
    method,
    screening: indicesHold ? screening : { threshold: screening.threshold },
  };
  const { submission } = await prepareStudy(
    runtime,
    { ...changed(inherited, { ...rest, name: rest.name ?? parent.name }), choose },
    { keptChoiceId: parent.choiceId, warnings },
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

/** A start is dropped where it may no longer fit. A commitment that is cleared goes back to the grid's default. */
function inheritedChoice(
  { choose, saving }: StudyTask,
  changes: Changes<ProblemInput>,
  renumber: Renumber,
): StudyRequest["choose"] {
  if (!choose) return changes.commitment === null ? undefined : null;
  const startFits = [changes.gridId, changes.hours, changes.loadFactors].every(
    (change) => change === undefined,
  );
  return { ...choose, saving, pins: renumber(choose.pins), start: startFits ? choose.start : undefined };
}

/** A problem that is of a date moves with the study's. What a change replaces in another form goes too. */
function changeProblem(
  stored: StoredProblem,
  changes: Changes<ProblemInput>,
  studyDate: Date | null | undefined,
): ProblemInput {
  const isFlat = stored.loadFactors.every((factor) => factor === 1);
  const inherited: ProblemInput = {
    ...stored,
    operatingDate: stored.operatingDate && (studyDate?.toISOString().slice(0, 10) ?? stored.operatingDate),
    loadFactors: changes.hours !== undefined && isFlat ? undefined : stored.loadFactors,
    commitment: changes.commitmentFile ? undefined : stored.commitment,
  };
  return changed(inherited, { ...changes, gridId: changes.gridId ?? stored.gridId });
}

function changed<T extends object>(original: T, changes: Changes<T>): T {
  const given = Object.entries(changes).filter(([, value]) => value !== undefined);
  return { ...original, ...Object.fromEntries(given.map(([field, value]) => [field, value ?? undefined])) };
}
