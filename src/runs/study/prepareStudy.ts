import type { Method, Screening } from "../../estimators/design/method.ts";
import { DEFAULT_TOLERANCE } from "../../estimators/methods/budgetOf.ts";
import type { MethodPlan } from "../../estimators/planMethod.ts";
import { isoDate } from "../../formats/isoDate.ts";
import { checkLabels } from "../../inputs/checks/labels.ts";
import type { ProblemInput } from "../../inputs/day/storedProblem.ts";
import { loadDay, prepareLp } from "../../inputs/problem/prepareLp.ts";
import { resolveDay } from "../../inputs/problem/resolveDay.ts";
import { findGrids } from "../../store/catalogue/grids.ts";
import type { Store } from "../../store/connection/store.ts";
import { findSurrogatesOfStudies } from "../../store/work/surrogates.ts";
import type { SourceField } from "../../uncertainty/field/sourceField.ts";
import { labelCoordinates } from "../../uncertainty/wind/windField.ts";
import { UserError } from "../../userError.ts";
import { assertNoCommitment, givesCommitment } from "../choice/prepareChoice.ts";
import { type StudyChoiceInput, withChoice } from "../choice/withChoice.ts";
import { requireRun, requireSucceededStudy } from "../engine/requireRun.ts";
import type { StudyTask } from "../engine/runTask.ts";
import type { Runtime } from "../engine/runtime.ts";
import type { StudySubmission } from "../engine/submitRun.ts";
import { planWithinLimits, studyKind } from "./studyKind.ts";

export interface StudyRequest {
  name: string;
  problem: ProblemInput;
  /** Null for none, even on a grid that has one by default. */
  choose?: StudyChoiceInput | null;
  method?: Method;
  screening?: Screening & { studyId?: string };
  planesFromStudyId?: string;
  tags?: string[];
  notes?: string;
  operatingDate?: Date;
  idempotencyKey?: string;
}

export interface PreparedStudy {
  submission: StudySubmission;
  plan: MethodPlan;
  commitmentSummary?: string;
}

const DEFAULT_METHOD: Method = { kind: "cuts", tolerance: DEFAULT_TOLERANCE, seed: 1 };

/** Checks all of a request, cheapest checks first, and gathers what the study takes from others. It stores nothing. */
export async function prepareStudy(
  runtime: Runtime,
  request: StudyRequest,
  { keptChoiceId, warnings = [] }: { keptChoiceId?: string | null; warnings?: string[] } = {},
): Promise<PreparedStudy> {
  const { name, tags = [], notes = null, planesFromStudyId } = request;
  const date = dateOf(request);
  const labels = checkLabels({
    name,
    tags,
    notes,
    operatingDate: date === undefined ? null : new Date(date),
  });
  const choose = await choiceOf(runtime.store, request);
  const { commitmentSummary, ...day } = await resolveDay(runtime, request.problem, date);
  if (warnings.length > 0) day.problem.warnings = [...warnings, ...(day.problem.warnings ?? [])];
  labels.operatingDate ??=
    day.problem.operatingDate === undefined ? null : new Date(day.problem.operatingDate);
  const method = chooseMethod(request.method, day.windField);
  const screening =
    request.screening && method.kind !== "enumeration"
      ? await resolveScreening(runtime.store, request.screening, day.windField)
      : undefined;
  const plan = planWithinLimits(runtime.limits, method, day.windField.dimension, screening);
  const lp = await prepareLp(runtime, day.problem);
  const startingPlanes =
    planesFromStudyId === undefined
      ? null
      : await copyPlanes(runtime, planesFromStudyId, method, lp.fingerprint);
  const task: StudyTask = { kind: "study", method, screening, planesFromStudyId };
  const plannedSolves = studyKind.plan(task, day.windField.dimension, runtime.limits);
  const storedAs = { kind: studyKind.storedAs, method: method.kind };
  const submission = { ...labels, ...storedAs, parentId: null, day, lp, task, startingPlanes, plannedSolves };
  return {
    plan,
    commitmentSummary,
    submission: choose ? await withChoice(runtime, submission, choose, keptChoiceId) : submission,
  };
}

/** A folder or a pglib-uc file is made for choosing, and means nothing with every unit on. */
async function choiceOf(
  store: Store,
  { choose, problem, planesFromStudyId }: StudyRequest,
): Promise<StudyChoiceInput | null> {
  if (choose === null || (!choose && givesCommitment(problem))) return null;
  const [grid] = choose ? [] : await findGrids(store, [problem.gridId]);
  if (!choose && (!grid || grid.format === "MATPOWER")) return null;
  assertNoCommitment(problem);
  if (planesFromStudyId !== undefined)
    throw UserError.about(
      "planesFromStudyId",
      "needs a given commitment: planes do not hold for one yet to be chosen",
    );
  return choose ?? {};
}

/** A study and its problem are of one day, which either may give. */
function dateOf({ operatingDate, problem }: StudyRequest): string | undefined {
  const label = operatingDate && isoDate(operatingDate);
  if (label && problem.operatingDate && label !== problem.operatingDate)
    throw UserError.about("operatingDate", `is ${label}, but the problem's is ${problem.operatingDate}`);
  return label ?? problem.operatingDate;
}

/** A table is always solved whole. A rerun of one that has a model instead goes back to the default. */
function chooseMethod(asked: Method | undefined, { table }: SourceField): Method {
  if (table) return { kind: "enumeration", scenarios: table.weights.length };
  return asked === undefined || asked.kind === "enumeration" ? DEFAULT_METHOD : asked;
}

/** Whether each coordinate of ξ stands for the same mode of the same farm, or of as many sources, in both. */
export function haveSameCoordinates(a: SourceField, b: SourceField): boolean {
  const [first, second] = [a, b].map((field) =>
    JSON.stringify([labelCoordinates(field), field.dimension, field.sources?.length, Boolean(field.table)]),
  );
  return first === second;
}

async function resolveScreening(
  store: Store,
  { studyId, ...screening }: NonNullable<StudyRequest["screening"]>,
  windField: SourceField,
): Promise<Screening> {
  if (studyId === undefined) return screening;
  const field = "screening.studyId";
  const { result } = await requireSucceededStudy(store, studyId, field);
  if (!haveSameCoordinates((await loadDay(store, studyId, field)).windField, windField)) {
    throw UserError.about(field, "names a study whose coordinates stand for other farms or modes");
  }
  return { ...screening, totalIndices: result.sobol.byCoordinate.map(({ total }) => total) };
}

async function copyPlanes(
  runtime: Runtime,
  studyId: string,
  method: Method,
  fingerprint: string,
): Promise<string> {
  const { store, lookups } = runtime;
  const field = "planesFromStudyId";
  if (method.kind !== "cuts") throw UserError.about(field, `is for the method cuts, not ${method.kind}`);
  const study = await requireRun(store, "STUDY", studyId, field);
  const [row] = await findSurrogatesOfStudies(store, [studyId]);
  const data = row && (await lookups.find(row.id))?.data;
  if (data?.kind !== "cuts")
    throw UserError.about(field, "must name a study that succeeded by the method cuts");
  if (study.fingerprint !== fingerprint) {
    throw UserError.about(
      field,
      "names a study with another grid, load, commitment or farm buses: its planes do not hold here",
    );
  }
  return JSON.stringify(data.planes);
}
