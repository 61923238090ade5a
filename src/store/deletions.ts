import type pg from "pg";
import { UserError } from "../userError.ts";
import { notifySql } from "./connection/events.ts";
import { isId } from "./connection/ids.ts";
import { inTransaction } from "./connection/inTransaction.ts";
import type { Store } from "./connection/store.ts";

interface Deletion {
  noun: string;
  /** Locks the row with id $1, and all that goes with it, so that nothing comes to use it between check and delete. */
  locks: string[];
  /** What uses it, each in words. */
  users: string;
  deletes: string[];
}

const RUN_IN_WORDS = `lower(r.kind::text) || ' ' || to_json(r.name) || ' (' || r.id || ')'`;
const STUDIES_WITH_MODELS = `SELECT DISTINCT ${RUN_IN_WORDS} FROM runs r
  JOIN run_kl_models u ON u.run_id = r.id JOIN kl_models m ON m.id = u.kl_model_id`;
const MODELS_OF_SOURCE = "SELECT model_id FROM source_model_sources WHERE source_id = $1";

const DELETIONS = {
  grid: {
    noun: "grid",
    locks: ["SELECT FROM grids WHERE id = $1 FOR UPDATE"],
    users: `SELECT ${RUN_IN_WORDS} FROM runs r WHERE grid_id = $1 AND kind <> 'ANALYSIS'`,
    deletes: ["DELETE FROM grids WHERE id = $1"],
  },
  site: {
    noun: "site",
    locks: [
      "SELECT FROM sites WHERE id = $1 FOR UPDATE",
      "SELECT FROM kl_models WHERE site_id = $1 FOR UPDATE",
    ],
    users: `${STUDIES_WITH_MODELS} WHERE m.site_id = $1`,
    deletes: ["DELETE FROM kl_models WHERE site_id = $1", "DELETE FROM sites WHERE id = $1"],
  },
  klModel: {
    noun: "wind model",
    locks: ["SELECT FROM kl_models WHERE id = $1 FOR UPDATE"],
    users: `${STUDIES_WITH_MODELS} WHERE m.id = $1`,
    deletes: ["DELETE FROM kl_models WHERE id = $1"],
  },
  source: {
    noun: "source",
    locks: [
      "SELECT FROM sources WHERE id = $1 FOR UPDATE",
      `SELECT FROM source_models WHERE id IN (${MODELS_OF_SOURCE}) ORDER BY id FOR UPDATE`,
    ],
    users: `SELECT ${RUN_IN_WORDS} FROM runs r WHERE source_model_id IN (${MODELS_OF_SOURCE})`,
    deletes: [
      `DELETE FROM source_models WHERE id IN (${MODELS_OF_SOURCE})`,
      "DELETE FROM sources WHERE id = $1",
    ],
  },
  sourceModel: {
    noun: "source model",
    locks: ["SELECT FROM source_models WHERE id = $1 FOR UPDATE"],
    users: `SELECT ${RUN_IN_WORDS} FROM runs r WHERE source_model_id = $1`,
    deletes: ["DELETE FROM source_models WHERE id = $1"],
  },
  study: {
    noun: "study",
    locks: [
      "SELECT FROM runs WHERE id = $1 AND kind = 'STUDY' FOR UPDATE",
      "SELECT FROM surrogates WHERE study_id = $1 FOR UPDATE",
      "SELECT FROM runs WHERE id = (SELECT choice_id FROM runs WHERE id = $1) AND finished_at IS NOT NULL FOR UPDATE",
    ],
    users: `SELECT 'its own job (cancel it first)' FROM runs WHERE id = $1 AND finished_at IS NULL
      UNION ALL SELECT CASE kind WHEN 'STUDY' THEN 'its rerun, ' ELSE 'its unfinished ' END || ${RUN_IN_WORDS}
        FROM runs r WHERE parent_id = $1 AND (kind = 'STUDY' OR finished_at IS NULL)
      UNION ALL SELECT 'the backtest ' || to_json(b.name) || ' (' || b.id || ')'
        FROM backtest_days d JOIN backtests b ON b.id = d.backtest_id WHERE d.study_id = $1
      UNION ALL SELECT 'the alias ' || a.name
        FROM surrogate_aliases a JOIN surrogates s ON s.id = a.surrogate_id WHERE s.study_id = $1`,
    deletes: [
      `DELETE FROM surrogates WHERE study_id = $1 RETURNING id, ${notifySql("surrogate", "id")}`,
      "DELETE FROM runs WHERE parent_id = $1",
      // A choice that was made for studies goes with the last of them.
      `WITH study AS (DELETE FROM runs WHERE id = $1 RETURNING choice_id)
       DELETE FROM runs c WHERE c.id = (SELECT choice_id FROM study) AND c.task::json ->> 'isForStudies' = 'true'
         AND NOT EXISTS (SELECT FROM runs other WHERE other.choice_id = c.id AND other.id <> $1)`,
    ],
  },
  choice: {
    noun: "commitment choice",
    locks: ["SELECT FROM runs WHERE id = $1 AND kind = 'CHOICE' FOR UPDATE"],
    users: `SELECT 'its own job (cancel it first)' FROM runs WHERE id = $1 AND finished_at IS NULL
      UNION ALL SELECT ${RUN_IN_WORDS} FROM runs r WHERE choice_id = $1`,
    deletes: ["DELETE FROM runs WHERE id = $1"],
  },
  backtest: {
    noun: "backtest",
    locks: ["SELECT FROM backtests WHERE id = $1 FOR UPDATE"],
    users: "SELECT 'its own days (cancel it first)' FROM backtests WHERE id = $1 AND finished_at IS NULL",
    deletes: ["DELETE FROM backtests WHERE id = $1"],
  },
  analysis: {
    noun: "analysis",
    locks: ["SELECT FROM runs WHERE id = $1 AND kind = 'ANALYSIS' FOR UPDATE"],
    users: "SELECT 'its own job (cancel it first)' FROM runs WHERE id = $1 AND finished_at IS NULL",
    deletes: ["DELETE FROM runs WHERE id = $1"],
  },
} satisfies Record<string, Deletion>;

const NAMED_USERS = 10;

/** Deletes an object and resolves to its id, or refuses and names what uses it. */
export async function deleteUnused(store: Store, kind: keyof typeof DELETIONS, id: string): Promise<string> {
  const { noun, locks, users, deletes } = DELETIONS[kind];
  const surrogateIds = await inTransaction(store, async (client) => {
    const [own] = isId(id) ? await runAll(client, locks, id) : [];
    if (!own?.rowCount) throw UserError.notFound(noun, id, "id");
    const { rows } = await client.query<[string]>({
      text: `${users} ORDER BY 1`,
      values: [id],
      rowMode: "array",
    });
    if (rows.length > 0) {
      const more = rows.length > NAMED_USERS ? ` and ${rows.length - NAMED_USERS} more` : "";
      throw new UserError(`The ${noun} is in use by ${rows.slice(0, NAMED_USERS).join("; ")}${more}`, {
        code: "IN_USE",
        field: "id",
      });
    }
    return (await runAll(client, deletes, id)).flatMap((result) => result.rows.map((row) => row.id));
  });
  // The caller's next request may outrun the notification.
  for (const surrogateId of surrogateIds) store.events.emit("surrogate", surrogateId);
  return id;
}

async function runAll(
  client: pg.PoolClient,
  statements: string[],
  id: string,
): Promise<pg.QueryResult<{ id: string }>[]> {
  const results = [];
  for (const statement of statements) results.push(await client.query(statement, [id]));
  return results;
}
