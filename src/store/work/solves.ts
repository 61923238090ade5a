import { inTransaction } from "../connection/inTransaction.ts";
import type { Store } from "../connection/store.ts";
import { LOCKS } from "../postgres/locks.ts";

export const KEY_BYTES = 32;

/** Many solves, each field's values end to end. Every solution has the same length. */
export interface PackedSolves {
  keys: Uint8Array;
  costs: Float64Array;
  solutions: Uint8Array;
}

/** The rows `(i, key)` of the keys that are packed in $1. One parameter is far cheaper to send than an array. */
export const UNPACKED_KEYS = `(
  SELECT i, substring($1::bytea FROM i * ${KEY_BYTES} + 1 FOR ${KEY_BYTES}) AS key
  FROM generate_series(0, length($1::bytea) / ${KEY_BYTES} - 1) AS i) AS asked`;

/** A scalar subquery is always an index look-up, where a join may be planned as a scan of the cache. */
export function ofSolve(expression: string): string {
  return `(SELECT ${expression} FROM solves s WHERE s.key = asked.key)`;
}

/** Inserts the solves packed in $1 to $3, in key order so that two writers cannot deadlock. */
export const INSERT_SOLVES = `
  INSERT INTO solves (key, cost, solution)
  SELECT key, ($2::float8[])[i + 1], substring($3::bytea FROM i * size + 1 FOR size)
  FROM ${UNPACKED_KEYS}, (SELECT length($3::bytea) / cardinality($2::float8[]) AS size) AS layout
  ORDER BY key ON CONFLICT DO NOTHING`;

export function insertParameters({ keys, costs, solutions }: PackedSolves): unknown[] {
  return [keys, `{${costs.join(",")}}`, solutions];
}

/** Stores one solve with its details. If another was there first, that one's figures stay. */
export async function insertDetailedSolve(
  store: Store,
  solve: PackedSolves,
  details: Uint8Array,
): Promise<void> {
  await store.pool.query(
    `INSERT INTO solves (key, cost, solution, details) VALUES ($1, $2, $3, $4)
     ON CONFLICT (key) DO UPDATE SET details = excluded.details WHERE solves.details IS NULL`,
    [solve.keys, solve.costs[0], solve.solutions, details],
  );
}

export async function findSolve(
  store: Store,
  key: Uint8Array,
  part: "solution" | "details",
): Promise<Buffer | null> {
  const { rows } = await store.pool.query(`SELECT ${part} FROM solves WHERE key = $1`, [key]);
  return rows[0]?.[part] ?? null;
}

/** The costs or solutions of these keys, end to end as little-endian Float64. Every one must be stored. */
export async function readSolves(
  store: Store,
  keys: Uint8Array,
  part: "cost" | "solution",
): Promise<Uint8Array> {
  const { rows } = await store.pool.query<{ bytes: Buffer | null; missing: number }>(
    `WITH found AS MATERIALIZED (SELECT i, ${ofSolve(part === "cost" ? "float8send(cost)" : "solution")} AS bytes FROM ${UNPACKED_KEYS})
     SELECT string_agg(bytes, '' ORDER BY i) AS bytes, (count(*) - count(bytes))::int AS missing FROM found`,
    [keys],
  );
  const [{ bytes, missing }] = rows;
  if (missing > 0) throw new Error(`${missing} solves are missing from the cache`);
  if (bytes === null) return new Uint8Array();
  return part === "cost" ? bytes.swap64() : bytes;
}

export async function countStoredKeys(store: Store, keys: Uint8Array): Promise<number> {
  const { rows } = await store.pool.query(
    `SELECT count(${ofSolve("1")})::int AS count FROM ${UNPACKED_KEYS}`,
    [keys],
  );
  return rows[0].count;
}

const UNUSED = "FROM solves s WHERE NOT EXISTS (SELECT FROM scenarios c WHERE c.solve_key = s.key)";

export function countSolves(store: Store): Promise<number> {
  return store.prisma.solve.count();
}

export async function countUnusedSolves(store: Store): Promise<number> {
  return (await store.pool.query(`SELECT count(*)::int AS count ${UNUSED}`)).rows[0].count;
}

export function pruneSolves(store: Store): Promise<number> {
  return inTransaction(store, async (client) => {
    await client.query("SELECT pg_advisory_xact_lock($1)", [LOCKS.pruning]);
    return (await client.query(`DELETE ${UNUSED}`)).rowCount ?? 0;
  });
}
