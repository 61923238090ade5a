import { notifySql } from "../connection/events.ts";
import { among, isId } from "../connection/ids.ts";
import { newestFirst, type PageRequest } from "../connection/page.ts";
import type { Store } from "../connection/store.ts";
import type { Backtest } from "../generated/client.ts";
import { holdLock } from "../postgres/locks.ts";

export type BacktestRow = Omit<Backtest, "files">;

const omit = { files: true } as const;

export function insertBacktest(
  store: Store,
  data: Pick<Backtest, "name" | "from" | "to" | "files" | "digest">,
): Promise<BacktestRow> {
  return store.prisma.backtest.create({ data, omit });
}

export async function updateBacktest(
  store: Store,
  id: string,
  changes: Partial<Pick<Backtest, "name" | "to" | "files" | "digest" | "status" | "error" | "finishedAt">>,
): Promise<BacktestRow> {
  const row = await store.prisma.backtest.update({ where: { id }, data: changes, omit });
  await announceBacktest(store, id);
  return row;
}

export async function announceBacktest(store: Store, id: string): Promise<void> {
  await store.pool.query(`SELECT ${notifySql("run", "$1::text")}`, [id]);
}

export function findBacktests(store: Store, ids: readonly string[]): Promise<BacktestRow[]> {
  return store.prisma.backtest.findMany({ where: { id: among(ids) }, omit });
}

export async function findBacktestFiles(store: Store, id: string): Promise<string> {
  return (await store.pool.query("SELECT files FROM backtests WHERE id = $1", [id])).rows[0].files;
}

export function listBacktests(store: Store, page: PageRequest): Promise<BacktestRow[]> {
  return store.prisma.backtest.findMany({ ...newestFirst({}, page), omit });
}

export function countBacktests(store: Store, where: { finishedAt?: null } = {}): Promise<number> {
  return store.prisma.backtest.count({ where });
}

/** Within `allOrNothing`: holds a backtest and its days to the end of the transaction. Undefined if it is gone, or skipped as held. */
export async function lockBacktest(
  store: Store,
  id: string,
  ifHeld: "wait" | "skip",
): Promise<BacktestRow | undefined> {
  if (!isId(id)) return undefined;
  // Postgres cannot tell that a client's machine is gone, and would keep the lock for hours. No step idles this long.
  await store.pool.query("SELECT set_config('idle_in_transaction_session_timeout', '30min', true)");
  const { rowCount } = await store.pool.query(
    `SELECT FROM backtests WHERE id = $1 FOR UPDATE ${ifHeld === "skip" ? "SKIP LOCKED" : ""}`,
    [id],
  );
  return rowCount ? (await findBacktests(store, [id]))[0] : undefined;
}

/** Within `allOrNothing`: the ids of the newest backtests with this digest. No other transaction can add one meanwhile. */
export async function claimDigest(store: Store, digest: string, take: number): Promise<string[]> {
  await holdLock(store.pool, "backtestStart", digest);
  const found = await store.prisma.backtest.findMany({
    where: { digest },
    omit,
    orderBy: { id: "desc" },
    take,
  });
  return found.map(({ id }) => id);
}

/** The unfinished backtests, each with the study that it waits for, if any. */
export async function findUnfinishedBacktests(
  store: Store,
): Promise<{ id: string; awaitedId: string | null }[]> {
  const { rows } = await store.pool.query(
    `SELECT b.id, (SELECT r.id FROM backtest_days d JOIN runs r ON r.id = d.study_id
       WHERE d.backtest_id = b.id AND d.status = 'RUNNING' AND r.finished_at IS NULL) AS "awaitedId"
     FROM backtests b WHERE b.status IN ('QUEUED', 'RUNNING') ORDER BY b.id`,
  );
  return rows;
}
