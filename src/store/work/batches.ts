import { notifySql } from "../connection/events.ts";
import { inTransaction } from "../connection/inTransaction.ts";
import type { Store } from "../connection/store.ts";
import { END_IF_ABANDONED } from "../postgres/connections.ts";
import { jobTable } from "./jobs.ts";
import { INSERT_SOLVES, insertParameters, type PackedSolves } from "./solves.ts";

export interface Batch {
  id: string;
  runId: string;
  fingerprint: string;
  relaxed: boolean;
  count: number;
  /** The scenarios' wind, end to end. It is sent, not recomputed, as its exact bytes are part of each key. */
  availableMw: Uint8Array;
}

/** Stores batches with their jobs. A worker takes the highest priority first. */
export function enqueueBatches(store: Store, batches: (Batch & { priority: number })[]): Promise<void> {
  return inTransaction(store, async (client) => {
    await client.query(`SELECT ${END_IF_ABANDONED}`);
    for (const { id, runId, fingerprint, relaxed, count, availableMw } of batches) {
      await client.query(
        `INSERT INTO solve_batches (id, run_id, fingerprint, relaxed, count, available_mw)
         SELECT $1, id, $3, $4, $5, $6 FROM runs WHERE id = $2 AND finished_at IS NULL`,
        [id, runId, fingerprint, relaxed, count, availableMw],
      );
    }
    const jobs = batches.map(({ id, priority }) => ({ id, priority }));
    await store.boss.insert("solve-batches", jobs, {
      db: { executeSql: (text, values) => client.query(text, values) },
    });
  });
}

/** Resolves to undefined if the batch is done, or its run no longer wants it. */
export async function findBatch(store: Store, id: string): Promise<Batch | undefined> {
  const { rows } = await store.pool.query<Batch>(
    `SELECT id, run_id AS "runId", fingerprint, relaxed, count, available_mw AS "availableMw"
     FROM solve_batches WHERE id = $1`,
    [id],
  );
  return rows[0];
}

/** One statement, so a batch is either still waiting or wholly stored. */
export async function completeBatch(store: Store, id: string, solves: PackedSolves): Promise<void> {
  await store.pool.query(
    `WITH stored AS (${INSERT_SOLVES}), done AS (DELETE FROM solve_batches WHERE id = $4::uuid)
     SELECT ${notifySql("batch", "$4::uuid")}`,
    [...insertParameters(solves), id],
  );
  // Its run is often in this process, which then need not poll where notifications are lost.
  store.events.emit("batch", id);
}

/** Those of these batches that are not done, and whether the queue has given each up. */
export async function findOpenBatches(
  store: Store,
  ids: string[],
): Promise<{ id: string; abandoned: boolean }[]> {
  const { rows } = await store.pool.query(
    `SELECT b.id, j.id IS NULL OR j.state > 'active' AS abandoned
     FROM solve_batches b LEFT JOIN ${jobTable(store)} j ON j.name = 'solve-batches' AND j.id = b.id WHERE b.id = ANY($1)`,
    [ids],
  );
  return rows;
}
