import type { Store } from "../connection/store.ts";
import type { Prisma } from "../generated/client.ts";

export interface PackedStatistics {
  key: string;
  days: number;
  layout: string;
  tables: Uint8Array;
}

/** For the run's study, which keeps those of the most days. */
export async function saveStatistics(
  tx: Prisma.TransactionClient,
  runId: string,
  { key, days, layout, tables }: PackedStatistics,
): Promise<void> {
  await tx.$executeRaw`
    INSERT INTO dispatch_statistics (study_id, key, days, layout, tables)
    SELECT CASE kind WHEN 'STUDY' THEN id ELSE parent_id END, ${key}, ${days}::int, ${layout}, ${tables}::bytea
    FROM runs WHERE id = ${runId}::uuid
    ON CONFLICT (study_id) DO UPDATE
    SET key = excluded.key, days = excluded.days, layout = excluded.layout, tables = excluded.tables
    WHERE dispatch_statistics.days < excluded.days`;
}

export async function findStatistics(
  store: Store,
  studyIds: string[],
): Promise<(PackedStatistics & { id: string })[]> {
  const { rows } = await store.pool.query(
    "SELECT study_id AS id, key, days, layout, tables FROM dispatch_statistics WHERE study_id = ANY($1::uuid[])",
    [studyIds],
  );
  return rows;
}

export async function findStatisticsByKey(store: Store, key: string): Promise<PackedStatistics | undefined> {
  const { rows } = await store.pool.query(
    "SELECT key, days, layout, tables FROM dispatch_statistics WHERE key = $1 ORDER BY study_id LIMIT 1",
    [key],
  );
  return rows[0];
}
