import { DEFAULT_TOLERANCE } from "../estimators/budgetOf.ts";
import type { Method, Screening } from "../estimators/method.ts";
import { type MethodPlan, planMethod } from "../estimators/planMethod.ts";
import type { Store } from "../store/openStore.ts";
import { findSurrogatesOfStudies } from "../store/surrogates.ts";
import { UserError } from "../userError.ts";
import { labelCoordinates, type WindField } from "../wind/windField.ts";
import { checkLabels } from "./labels.ts";
import { assertWithin, type Limits } from "./limits.ts";
import { loadDay, prepareLp } from "./problem/prepareLp.ts";
import { resolveDay } from "./problem/resolveDay.ts";
import type { ProblemInput } from "./problem/storedProblem.ts";
import { requireRun, requireSucceededStudy } from "./requireRun.ts";
import type { StudyTask } from "./runs/runTask.ts";
import type { Runtime } from "./runtime.ts";
import type { Submission } from "./submitRun.ts";

export interface StudyRequest {
  name: string;
  problem: ProblemInput;
  method?: Method;
  screening?: Screening & { studyId?: string };
  planesFromStudyId?: string;
  tags?: string[];
  notes?: string;
  operatingDate?: Date;
  idempotencyKey?: string;
}

export interface PreparedStudy {
  submission: Submission & { task: StudyTask };
  plan: MethodPlan;
}

const DEFAULT_METHOD: Method = { kind: "cuts", tolerance: DEFAULT_TOLERANCE, seed: 1 };
// What cuts usually take to the default tolerance. Any other study is queued by the most that it may take.
const LIKELY_SOLVES_TO_TOLERANCE = 500;

/** Checks all of a request, cheapest checks first, and gathers what the study takes from others. It stores nothing. */
export async function prepareStudy(runtime: Runtime, request: StudyRequest): Promise<PreparedStudy> {
  const {
    name,
    tags = [],
    notes = null,
    operatingDate = null,
    method = DEFAULT_METHOD,
    planesFromStudyId,
  } = request;
  const labels = checkLabels({ name, tags, notes, operatingDate });
  const day = await resolveDay(runtime, request.problem);
  const screening =
    request.screening && (await resolveScreening(runtime.store, request.screening, day.windField));
  const plan = planWithinLimits(runtime.limits, method, day.windField.dimension, screening);
  const lp = await prepareLp(runtime, day.problem);
  const startingPlanes =
    planesFromStudyId === undefined
      ? null
      : await copyPlanes(runtime, planesFromStudyId, method, lp.fingerprint);
  const most = plan.design + plan.validation;
  const stopsEarly =
    method.kind === "cuts" && !method.maxSolves && (method.tolerance ?? 0) >= DEFAULT_TOLERANCE;
  const plannedSolves = stopsEarly ? Math.min(most, LIKELY_SOLVES_TO_TOLERANCE) : most;
  const task: StudyTask = { kind: "study", method, screening, planesFromStudyId };
  return { plan, submission: { ...labels, parentId: null, day, lp, task, startingPlanes, plannedSolves } };
}

export function planWithinLimits(
  limits: Limits,
  method: Method,
  dimension: number,
  screening?: Screening,
): MethodPlan {
  const plan = planMethod(method, dimension, screening, limits.solves);
  assertWithin(limits, "solves", plan.design + plan.validation, "The method would take # solves", "method");
  if (method.kind === "sparseGrid") {
    assertWithin(
      limits,
      "pceTerms",
      plan.terms,
      "The expansion would have # terms",
      "method.sparseGrid.order",
    );
  }
  return plan;
}

/** Whether each coordinate of ξ stands for the same mode of the same farm in both. */
export function haveSameCoordinates(a: WindField, b: WindField): boolean {
  return JSON.stringify(labelCoordinates(a)) === JSON.stringify(labelCoordinates(b));
}

async function resolveScreening(
  store: Store,
  { studyId, ...screening }: NonNullable<StudyRequest["screening"]>,
  windField: WindField,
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
