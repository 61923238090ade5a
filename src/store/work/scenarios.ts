import { inTransaction } from "../connection/inTransaction.ts";
import type { PageRequest } from "../connection/page.ts";
import type { Store } from "../connection/store.ts";
import { END_IF_ABANDONED } from "../postgres/connections.ts";
import { LOCKS } from "../postgres/locks.ts";
import { KEY_BYTES, ofSolve, UNPACKED_KEYS } from "./solves.ts";

/** Consecutive scenarios of a run, each field's values end to end. */
export interface NewScenarios {
  firstPosition: number;
  validation: boolean;
  sampled: boolean;
  relaxed: boolean;
  keys: Uint8Array;
  xi: Uint8Array;
  /** 1 where an earlier scenario of the same request has the same key, and so answers for this one. */
  repeats: Uint8Array;
}

export interface ScenarioRow {
  runId: string;
  position: number;
  xi: Buffer;
  validation: boolean;
  sampled: boolean;
  relaxed: boolean;
  cached: boolean;
  solution: Buffer;
}

/**
 * Records what a run asks for, and says which of it, by offset, has yet to be solved. `cached` counts what was in the
 * cache at the run's first attempt, so a run that starts again after a crash reports what an undisturbed one would.
 */
export function recordScenarios(
  store: Store,
  runId: string,
  scenarios: NewScenarios,
): Promise<{ missing: number[]; cached: number }> {
  const { keys, firstPosition, xi, validation, sampled, relaxed, repeats } = scenarios;
  const xiBytes = xi.length / (keys.length / KEY_BYTES);
  return inTransaction(store, async (client) => {
    await client.query(`SELECT ${END_IF_ABANDONED}, pg_advisory_xact_lock_shared($1)`, [LOCKS.pruning]);
    const { rows } = await client.query(
      `WITH found AS MATERIALIZED (
         SELECT i, key, get_byte($8::bytea, i) = 1 OR ${ofSolve("1")} IS NOT NULL AS present FROM ${UNPACKED_KEYS}
       ), recorded AS (
         INSERT INTO scenarios (run_id, position, solve_key, xi, validation, relaxed, sampled, cached)
         SELECT $2, $3 + i, key, substring($4::bytea FROM i * $5 + 1 FOR $5), $6, $7, $9, present FROM found
         ON CONFLICT (run_id, position) DO UPDATE SET
           solve_key = excluded.solve_key, xi = excluded.xi, validation = excluded.validation, relaxed = excluded.relaxed,
           sampled = excluded.sampled,
           cached = excluded.cached AND (scenarios.cached OR scenarios.solve_key <> excluded.solve_key)
         RETURNING cached
       )
       SELECT ARRAY(SELECT i FROM found WHERE NOT present ORDER BY i) AS missing,
              (SELECT count(*)::int FROM recorded WHERE cached) AS cached`,
      [keys, runId, firstPosition, xi, xiBytes, validation, relaxed, repeats, sampled],
    );
    return rows[0];
  });
}

// The join leaves out what is not solved yet.
const SOLVED = `scenarios c JOIN solves s ON s.key = c.solve_key
  WHERE c.run_id = run AND ($2::boolean IS NULL OR c.validation = $2)`;

/** The same page of solved scenarios for each of many runs, in one statement. `validation` null takes both purposes. */
export async function pageScenarios(
  store: Store,
  runIds: readonly string[],
  validation: boolean | null,
  { limit, after }: PageRequest<number>,
): Promise<ScenarioRow[][]> {
  const { rows } = await store.pool.query<ScenarioRow>(
    `SELECT page.* FROM unnest($1::uuid[]) AS run, LATERAL (
       SELECT c.run_id AS "runId", c.position, c.xi, c.validation, c.sampled, c.relaxed, c.cached, s.solution
       FROM ${SOLVED} AND c.position > $3 ORDER BY c.position LIMIT $4) AS page
     ORDER BY page.position`,
    [runIds, validation, after ?? -1, limit],
  );
  const byRun = new Map(runIds.map((id): [string, ScenarioRow[]] => [id, []]));
  for (const row of rows) byRun.get(row.runId)?.push(row);
  return [...byRun.values()];
}

export async function countScenarios(
  store: Store,
  runIds: readonly string[],
  validation: boolean | null,
): Promise<number[]> {
  const { rows } = await store.pool.query<{ count: number }>(
    `SELECT (SELECT count(*)::int FROM ${SOLVED}) AS count
     FROM unnest($1::uuid[]) WITH ORDINALITY AS r(run, place) ORDER BY place`,
    [runIds, validation],
  );
  return rows.map((row) => row.count);
}
