import { hash } from "node:crypto";
import { assertName } from "../../inputs/checks/labels.ts";
import { assertWithin } from "../../inputs/checks/limits.ts";
import type { Day } from "../../inputs/day/storedProblem.ts";
import type { PreparedLp } from "../../inputs/problem/prepareLp.ts";
import {
  countUnfinishedRuns,
  findRunByKey,
  insertRun,
  type NewRun,
  type QueuedRun,
  type RunRow,
} from "../../store/work/runs.ts";
import { UserError } from "../../userError.ts";
import { VERSION } from "../../version.ts";
import type { RunTask, StudyTask } from "./runTask.ts";
import type { Runtime } from "./runtime.ts";

export interface Submission
  extends Pick<
    NewRun,
    | "kind"
    | "method"
    | "name"
    | "tags"
    | "notes"
    | "operatingDate"
    | "parentId"
    | "startingPlanes"
    | "plannedSolves"
    | "choiceId"
  > {
  day: Day;
  lp: PreparedLp;
  task: RunTask;
  /** The runs that begin with it. */
  choice?: Submission;
  baseline?: Submission;
}

export type StudySubmission = Submission & { task: StudyTask };

// About a sparse grid of level 4 on 118 buses, in solves times buses times hours.
const SMALL_RUN_WORK = 2e7;

/** Stores and queues the run that `prepare` describes, unless `request` repeats an earlier one. */
export async function submitRun(
  runtime: Runtime,
  request: { idempotencyKey?: string | null },
  prepare: () => Promise<Submission>,
): Promise<RunRow> {
  const { store, limits } = runtime;
  const idempotencyKey = request.idempotencyKey ?? null;
  if (idempotencyKey !== null) assertName(idempotencyKey, "idempotencyKey");
  const requestHash = idempotencyKey === null ? null : hashRequest(request);
  const findEarlier = async (): Promise<RunRow | null> => {
    const earlier = idempotencyKey === null ? null : await findRunByKey(store, idempotencyKey);
    if (!earlier || earlier.requestHash === requestHash) return earlier;
    throw new UserError(`idempotencyKey was already used, with other input, for ${earlier.id}`, {
      code: "CONFLICT",
      field: "idempotencyKey",
    });
  };
  const earlier = await findEarlier();
  if (earlier) return earlier;

  const queued = toQueued(await prepare());
  const unfinished = (await countUnfinishedRuns(store)) + countQueued(queued);
  assertWithin(limits, "queuedStudies", unfinished, "This would make # unfinished studies and analyses");
  const run = { ...queued.run, idempotencyKey, requestHash };
  const stored = (await insertRun(store, { ...queued, run })) ?? (await findEarlier());
  if (stored) return stored;
  throw new UserError("idempotencyKey was in use a moment ago; try again", {
    code: "CONFLICT",
    field: "idempotencyKey",
  });
}

function toQueued({ day, lp, task, choice, baseline, ...fields }: Submission): QueuedRun {
  const isSmall = fields.plannedSolves * lp.busHours <= SMALL_RUN_WORK;
  return {
    run: {
      ...fields,
      task: JSON.stringify(task),
      gridId: day.problem.gridId,
      sourceModelId: day.problem.sourceModelId ?? null,
      problem: JSON.stringify(day.problem),
      windField: JSON.stringify(day.windField),
      fingerprint: lp.fingerprint,
      idempotencyKey: null,
      requestHash: null,
      version: VERSION,
    },
    klModelIds: day.problem.farms.map((farm) => farm.klModelId),
    queue: task.kind === "choice" ? "choices" : isSmall ? "small-runs" : "large-runs",
    choice: choice && toQueued(choice),
    baseline: baseline && toQueued(baseline),
  };
}

function countQueued(queued: QueuedRun | undefined): number {
  return queued ? 1 + countQueued(queued.choice) + countQueued(queued.baseline) : 0;
}

/** Keys are sorted, so that the order of the schema's fields may change. A new field must have no default there. */
function hashRequest(request: object): string {
  const canonical = (_key: string, value: unknown): unknown => {
    if (typeof value !== "object" || value === null || Array.isArray(value)) return value;
    return Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)));
  };
  return hash("sha256", JSON.stringify(request, canonical));
}
