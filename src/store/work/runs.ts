import { fromPrisma } from "pg-boss";
import { deletedMeanwhile, isDuplicate } from "../connection/databaseErrors.ts";
import { among } from "../connection/ids.ts";
import { newestFirst, type PageRequest } from "../connection/page.ts";
import type { Store } from "../connection/store.ts";
import type { Prisma, Run } from "../generated/client.ts";
import { foldName } from "./foldedNames.ts";
import type { RunQueue } from "./jobs.ts";

/** A run's large documents, which are read only when asked for. */
export const RUN_DOCUMENTS = {
  problem: true,
  windField: true,
  startingPlanes: true,
  result: true,
  checkpoint: true,
} as const;

export type RunRow = Omit<Run, keyof typeof RUN_DOCUMENTS>;
export type RunInputs = Pick<Run, "id" | "problem" | "windField">;
export type StudyLabels = Pick<Run, "name" | "tags" | "notes" | "operatingDate">;
export type NewRun = StudyLabels &
  Pick<
    Run,
    | "kind"
    | "parentId"
    | "gridId"
    | "sourceModelId"
    | "problem"
    | "fingerprint"
    | "windField"
    | "method"
    | "task"
    | "startingPlanes"
    | "idempotencyKey"
    | "requestHash"
    | "version"
    | "plannedSolves"
  > &
  Partial<Pick<Run, "choiceId">>;

/** A run to store, and the runs that begin with it. */
export interface QueuedRun {
  run: NewRun;
  klModelIds: string[];
  queue: RunQueue;
  /** It gets its job only when this has succeeded, and so holds no worker meanwhile. */
  choice?: QueuedRun;
  baseline?: QueuedRun;
}

export function isFinished({ status }: Pick<Run, "status">): boolean {
  return status !== "QUEUED" && status !== "RUNNING";
}

/** Stores runs with their jobs, or none of it. Resolves to undefined if the idempotency key is taken. */
export async function insertRun(store: Store, queued: QueuedRun): Promise<RunRow | undefined> {
  async function insert(tx: Prisma.TransactionClient, given: QueuedRun): Promise<RunRow> {
    const { run, klModelIds, queue, choice, baseline } = given;
    const row = await tx.run.create({
      data: {
        ...run,
        ...(choice && { choiceId: (await insert(tx, choice)).id, heldQueue: queue }),
        baselineId: baseline && (await insert(tx, baseline)).id,
        foldedName: foldName(run.name),
        warnings: [],
        klModels: { createMany: { data: [...new Set(klModelIds)].map((klModelId) => ({ klModelId })) } },
      },
      omit: RUN_DOCUMENTS,
    });
    if (!choice) await store.boss.send(queue, null, { id: row.id, db: fromPrisma(tx) });
    return row;
  }
  try {
    return await store.prisma.$transaction((tx) => insert(tx, queued));
  } catch (error) {
    return isDuplicate(error)
      ? undefined
      : deletedMeanwhile("Its grid, a wind model, its choice or its parent")(error);
  }
}

export function findRuns(store: Store, ids: readonly string[]): Promise<RunRow[]> {
  return store.prisma.run.findMany({ where: { id: among(ids) }, omit: RUN_DOCUMENTS });
}

export function findRunByKey(store: Store, idempotencyKey: string): Promise<RunRow | null> {
  return store.prisma.run.findUnique({ where: { idempotencyKey }, omit: RUN_DOCUMENTS });
}

export function findRunInputs(store: Store, ids: readonly string[]): Promise<RunInputs[]> {
  return store.prisma.run.findMany({
    where: { id: among(ids) },
    select: { id: true, problem: true, windField: true },
  });
}

export function findRunResults(store: Store, ids: readonly string[]): Promise<Pick<Run, "id" | "result">[]> {
  return store.prisma.run.findMany({ where: { id: among(ids) }, select: { id: true, result: true } });
}

export async function findStartingPlanes(store: Store, id: string): Promise<string | null> {
  const run = await store.prisma.run.findUnique({ where: { id }, select: { startingPlanes: true } });
  return run?.startingPlanes ?? null;
}

export function listRuns(store: Store, kind: Run["kind"], page: PageRequest): Promise<RunRow[]> {
  return store.prisma.run.findMany({ ...newestFirst({ kind }, page), omit: RUN_DOCUMENTS });
}

export function countRuns(store: Store, kind: Run["kind"]): Promise<number> {
  return store.prisma.run.count({ where: { kind } });
}

export function countUnfinishedRuns(store: Store): Promise<number> {
  return store.prisma.run.count({ where: { status: { in: ["QUEUED", "RUNNING"] } } });
}

export async function labelStudy(store: Store, id: string, labels: Partial<StudyLabels>): Promise<void> {
  const data = { ...labels, foldedName: labels.name && foldName(labels.name) };
  await store.prisma.run.updateMany({ where: { id: among([id]), kind: "STUDY" }, data });
}
