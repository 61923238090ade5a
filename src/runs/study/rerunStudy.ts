import { isoDate } from "../../formats/isoDate.ts";
import {
  type Day,
  type ProblemInput,
  requireCommitment,
  type StoredProblem,
} from "../../inputs/day/storedProblem.ts";
import { loadDay } from "../../inputs/problem/prepareLp.ts";
import { resolveDay } from "../../inputs/problem/resolveDay.ts";
import { refitSourceModel } from "../../inputs/sources/sourceModels.ts";
import type { Store } from "../../store/connection/store.ts";
import { findStartingPlanes, type RunRow } from "../../store/work/runs.ts";
import { requireRun } from "../engine/requireRun.ts";
import type { StudyTask } from "../engine/runTask.ts";
import type { Runtime } from "../engine/runtime.ts";
import { type StudySubmission, type Submission, submitRun } from "../engine/submitRun.ts";
import { type Renumber, renumbering, staleInputWarnings } from "./carriedOver.ts";
import { haveSameCoordinates, prepareStudy, type StudyRequest } from "./prepareStudy.ts";

/** A field that is absent keeps the parent's value, and one that is null goes back to its default. */
type Changes<T> = { [Field in keyof T]?: T[Field] | null };

export interface RerunRequest extends Changes<Omit<StudyRequest, "problem">> {
  studyId: string;
  problem?: Changes<ProblemInput>;
}

interface Parent extends Day {
  row: RunRow;
  task: StudyTask;
}

export function rerunStudy(runtime: Runtime, request: RerunRequest): Promise<RunRow> {
  return submitRun(runtime, request, () => prepareRerun(runtime, request));
}

async function prepareRerun(runtime: Runtime, request: RerunRequest): Promise<Submission> {
  const { store } = runtime;
  const { studyId, problem: changes = {}, choose: _, ...rest } = request;
  const row = await requireRun(store, "STUDY", studyId, "studyId");
  const parent: Parent = { ...(await loadDay(store, studyId, "studyId")), row, task: JSON.parse(row.task) };
  const renumber = await renumbering(store, row.gridId, changes.gridId ?? row.gridId);
  const choose = choiceOf(parent, request, renumber);
  const merged = changeProblem(parent.problem, request, Boolean(choose));
  const date = rest.operatingDate ?? (merged.operatingDate ? new Date(merged.operatingDate) : null);
  const warnings = staleInputWarnings(parent.problem, merged, [row.operatingDate, date]);
  const problem = renumberKept(parent.problem, merged, renumber);
  if (changes.sourceModelId === undefined) problem.sourceModelId = await modelOfDay(runtime, problem);

  const inherited: StudyRequest = {
    name: row.name,
    tags: row.tags,
    operatingDate: problem.operatingDate ? undefined : (row.operatingDate ?? undefined),
    problem,
    method: parent.task.method,
    screening: await inheritedScreening(runtime, parent, problem),
  };
  const { submission } = await prepareStudy(
    runtime,
    { ...changed(inherited, { ...rest, name: rest.name ?? row.name }), choose },
    { keptChoiceId: row.choiceId, warnings },
  );
  const rerun = { ...submission, parentId: studyId };
  return rest.planesFromStudyId === undefined ? withParentsPlanes(store, parent, rerun) : rerun;
}

/** A start is dropped where it may no longer fit. A commitment that is cleared goes back to the grid's default. */
function choiceOf(
  { task: { choose, saving }, problem }: Parent,
  { choose: asked, problem: changes = {} }: RerunRequest,
  renumber: Renumber,
): StudyRequest["choose"] {
  if (asked || givesNewCommitment(changes)) return asked ?? null;
  if (asked === null) {
    requireCommitment(problem, "studyId");
    return null;
  }
  if (!choose) return changes.commitment === null ? undefined : null;
  const startFits = [changes.gridId, changes.hours, changes.loadFactors].every(
    (change) => change === undefined,
  );
  return { ...choose, saving, pins: renumber(choose.pins), start: startFits ? choose.start : undefined };
}

function givesNewCommitment({ commitment, commitmentFile }: Changes<ProblemInput>): boolean {
  return commitment != null || commitmentFile != null;
}

/** A problem that is of a date moves with the study's. What a change replaces in another form goes too. */
function changeProblem(
  stored: StoredProblem,
  { problem: changes = {}, operatingDate: studyDate }: RerunRequest,
  choosesAnew: boolean,
): ProblemInput {
  const isFlat = stored.loadFactors.every((factor) => factor === 1);
  const inherited: ProblemInput = {
    ...stored,
    operatingDate: stored.operatingDate && (studyDate ? isoDate(studyDate) : stored.operatingDate),
    loadFactors: changes.hours !== undefined && isFlat ? undefined : stored.loadFactors,
    commitment: changes.commitmentFile || choosesAnew ? undefined : stored.commitment,
    sources: changes.sourceModelId === null ? undefined : stored.sources,
  };
  return changed(inherited, { ...changes, gridId: changes.gridId ?? stored.gridId });
}

/** The lists that are the parent's name its grid's units. Those that the rerun gives already name the new grid's. */
function renumberKept(stored: StoredProblem, problem: ProblemInput, renumber: Renumber): ProblemInput {
  const kept = (["commitment", "units", "profiles", "sources"] as const).flatMap((list) => {
    const entries = problem[list];
    return entries && entries === stored[list] ? [[list, renumber<{ generator?: number }>(entries)]] : [];
  });
  return { ...problem, ...Object.fromEntries(kept) };
}

/** The parent's model, fitted again if the day or the horizon has moved. */
async function modelOfDay(
  runtime: Runtime,
  { sourceModelId, operatingDate, hours, loadFactors }: ProblemInput,
): Promise<string | undefined> {
  const day = { operatingDate, hours: hours ?? loadFactors?.length };
  return sourceModelId && refitSourceModel(runtime, sourceModelId, day);
}

/** Sobol indices that the parent borrowed hold only while the coordinates mean what they did. */
async function inheritedScreening(
  runtime: Runtime,
  { task: { screening }, windField }: Parent,
  problem: ProblemInput,
): Promise<StudyRequest["screening"]> {
  if (!screening?.totalIndices) return screening;
  const indicesHold = haveSameCoordinates(windField, (await resolveDay(runtime, problem)).windField);
  return indicesHold ? screening : { threshold: screening.threshold };
}

/** The planes that the parent started from hold while the LP is the same. */
async function withParentsPlanes(
  store: Store,
  { row, task: { planesFromStudyId } }: Parent,
  rerun: StudySubmission,
): Promise<StudySubmission> {
  if (rerun.task.method.kind !== "cuts" || rerun.lp.fingerprint !== row.fingerprint) return rerun;
  const startingPlanes = await findStartingPlanes(store, row.id);
  return { ...rerun, startingPlanes, task: { ...rerun.task, planesFromStudyId } };
}

function changed<T extends object>(original: T, changes: Changes<T>): T {
  const given = Object.entries(changes).filter(([, value]) => value !== undefined);
  return { ...original, ...Object.fromEntries(given.map(([field, value]) => [field, value ?? undefined])) };
}
