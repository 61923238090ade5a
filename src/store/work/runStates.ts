import { fromPrisma } from "pg-boss";
import { notifySql } from "../connection/events.ts";
import type { Store } from "../connection/store.ts";
import type { Prisma, Run, Surrogate } from "../generated/client.ts";
import { END_IF_ABANDONED } from "../postgres/connections.ts";
import { type PackedStatistics, saveStatistics } from "./dispatchStatistics.ts";
import { jobTable, RUN_ATTEMPTS, RUN_QUEUES } from "./jobs.ts";

// Every change of state is guarded by this, so a finished run never changes, whoever still works on it.
const UNFINISHED = "status IN ('QUEUED', 'RUNNING')";
const WITH_WAITING = "$1::uuid || ARRAY(SELECT id FROM runs WHERE choice_id = $1 AND held_queue IS NOT NULL)";
const NOTIFY = notifySql("run", "id");

export type Progress = Pick<Run, "plannedSolves" | "designSolves" | "validationSolves" | "cachedSolves">;

export interface Outcome {
  result: string;
  warnings: string[];
  /** Of the LP that was solved, which is not the one that was stored if another release queued the run. */
  fingerprint?: string;
  /** A study has them; an analysis has none. */
  statistics?: Pick<Run, "expectedCost" | "expectedCostError" | "standardDeviation">;
  surrogate?: Pick<Surrogate, "kind" | "dimension" | "validationError" | "document">;
  /** For the study, whether the run is that study or an analysis of it. */
  dispatchStatistics?: PackedStatistics;
  /** A choice has these two: its figures, and the day with its commitment, for the studies that wait. */
  standing?: Pick<Run, "bestCost" | "lowerBound">;
  handover?: Pick<Run, "problem" | "fingerprint">;
}

/** Begins an attempt, dropping the batches of any earlier one. A study that waits for it runs too. Resolves to false if the run has ended. */
export async function beginRun(store: Store, id: string, version: string): Promise<boolean> {
  const { rows } = await store.pool.query<{ id: string }>(
    `WITH dropped AS (DELETE FROM solve_batches WHERE run_id = $1)
     UPDATE runs SET status = 'RUNNING', started_at = coalesce(started_at, now()), version = $2
     WHERE id = ANY(${WITH_WAITING}) AND ${UNFINISHED} RETURNING id, ${NOTIFY}`,
    [id, version],
  );
  return rows.some((row) => row.id === id);
}

/** An attempt counts from 0 again, so the stored counts stand until it passes them. */
export async function saveProgress(store: Store, id: string, progress: Progress): Promise<void> {
  await store.pool.query(
    `UPDATE runs SET status = 'RUNNING', planned_solves = $2, design_solves = $3, validation_solves = $4, cached_solves = $5
     WHERE id = $1 AND ${UNFINISHED} AND design_solves + validation_solves <= $3::int + $4::int RETURNING ${NOTIFY}`,
    [id, progress.plannedSolves, progress.designSolves, progress.validationSolves, progress.cachedSolves],
  );
}

/** Stores the result and the surrogate together. Resolves to false if the run had already ended. */
export function succeedRun(store: Store, id: string, progress: Progress, outcome: Outcome): Promise<boolean> {
  const { result, warnings, statistics, surrogate, standing, handover, fingerprint } = outcome;
  const plannedSolves = progress.designSolves + progress.validationSolves;
  return store.prisma.$transaction(async (tx) => {
    await tx.$queryRawUnsafe(`SELECT ${END_IF_ABANDONED}`);
    const { count } = await tx.run.updateMany({
      where: { id, status: { in: ["QUEUED", "RUNNING"] } },
      data: {
        ...progress,
        ...statistics,
        ...standing,
        fingerprint,
        checkpoint: null,
        plannedSolves,
        result,
        warnings,
        status: "SUCCEEDED",
        finishedAt: new Date(),
      },
    });
    if (count === 0) return false;
    if (surrogate) await tx.surrogate.create({ data: { ...surrogate, studyId: id }, select: { id: true } });
    if (outcome.dispatchStatistics) await saveStatistics(tx, id, outcome.dispatchStatistics);
    if (handover) await releaseWaiting(store, tx, id, handover);
    // An attempt under another release may have asked for more solves than this one.
    await tx.scenario.deleteMany({ where: { runId: id, position: { gte: plannedSolves } } });
    await tx.$queryRawUnsafe(`SELECT ${notifySql("run", "$1::text")}`, id);
    return true;
  });
}

async function releaseWaiting(
  store: Store,
  tx: Prisma.TransactionClient,
  choiceId: string,
  handover: Outcome["handover"],
): Promise<void> {
  const where = { choiceId, heldQueue: { not: null }, finishedAt: null };
  for (const { id, heldQueue } of await tx.run.findMany({ where, select: { id: true, heldQueue: true } })) {
    await tx.run.updateMany({ where: { id, finishedAt: null }, data: { ...handover, heldQueue: null } });
    await store.boss.send(heldQueue as string, null, { id, db: fromPrisma(tx) });
    await tx.$queryRawUnsafe(`SELECT ${notifySql("run", "$1::text")}`, id);
  }
}

/**
 * Ends a run without a result, and drops its waiting batches. An unfinished choice and the study that waits for it end
 * together, and a study that is cancelled takes its baseline with it. Resolves to false if it had already ended.
 */
export async function stopRun(
  store: Store,
  id: string,
  ending: { status: "CANCELLED" } | { status: "FAILED"; error: string },
): Promise<boolean> {
  const { rows } = await store.pool.query<Pick<Run, "id" | "baselineId">>(
    // The choice is locked first, as it is when it succeeds.
    `WITH dropped AS (DELETE FROM solve_batches WHERE run_id = $1),
     ending AS (SELECT id AS ending_id FROM runs WHERE ${UNFINISHED}
       AND id = ANY(${WITH_WAITING} || ARRAY(SELECT choice_id FROM runs WHERE id = $1)) ORDER BY kind DESC FOR UPDATE)
     UPDATE runs SET status = $2, error = $3, finished_at = now() FROM ending WHERE id = ending_id
     RETURNING id, baseline_id AS "baselineId", ${NOTIFY}, ${notifySql("stopped", "id")}`,
    [id, ending.status, ending.status === "FAILED" ? ending.error : null],
  );
  if (ending.status === "CANCELLED")
    for (const { baselineId } of rows) if (baselineId) await stopRun(store, baselineId, ending);
  return rows.some((row) => row.id === id);
}

/**
 * Brings runs into line with their jobs, for the cases where no process was left to do it:
 * one whose job waits to be tried again is QUEUED, and one whose job has given up or is gone has FAILED.
 */
export async function reconcileRuns(store: Store): Promise<void> {
  const { rows } = await store.pool.query<{ id: string; state: string | null }>(
    `SELECT r.id, j.state::text FROM runs r
     LEFT JOIN ${jobTable(store)} j ON j.name = ANY($1) AND j.id = r.id
     WHERE ${UNFINISHED} AND held_queue IS NULL AND (j.id IS NULL OR j.state > 'active' OR (j.state = 'retry' AND status = 'RUNNING'))`,
    [RUN_QUEUES],
  );
  for (const { id, state } of rows) {
    if (state === "retry") {
      await store.pool.query(
        `UPDATE runs SET status = 'QUEUED' WHERE id = $1 AND status = 'RUNNING' RETURNING ${NOTIFY}`,
        [id],
      );
    } else {
      const error =
        state === null
          ? "Its job has left the queue: no worker took it for 14 days, or the queue was not restored with the data"
          : `Its worker stopped before it could finish, ${RUN_ATTEMPTS} times`;
      await stopRun(store, id, { status: "FAILED", error });
    }
  }
}
