import type pg from "pg";

/** Every advisory lock. They share one space of numbers in a database, so no two may be equal. */
export const LOCKS = {
  /** That of `prisma migrate deploy`, so that either can follow the other. */
  migration: 72707369,
  /** Each process that uses the embedded Postgres shares it for as long as it runs. */
  embeddedUsers: 0x77696e64,
  /** Pruning takes it alone, and recording scenarios shares it, so that a solve is never pruned as a study finds it. */
  pruning: 0x77696e65,
  /** With a backtest's digest as the second key, so that two requests for the same one start only one. */
  backtestStart: 0x77696e66,
  /** With a grid's digest as the second key, so that two uploads of the same one store only one. */
  gridImport: 0x77696e67,
} as const;

/** Within a transaction, and to its end: one of the locks that have a digest as their second key. */
export async function holdLock(
  pool: pg.Pool,
  name: "backtestStart" | "gridImport",
  digest: string,
): Promise<void> {
  await pool.query("SELECT pg_advisory_xact_lock($1, hashtext($2))", [LOCKS[name], digest]);
}
