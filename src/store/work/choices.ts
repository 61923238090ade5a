import { notifySql } from "../connection/events.ts";
import { among } from "../connection/ids.ts";
import type { Store } from "../connection/store.ts";
import type { Run } from "../generated/client.ts";

/** How far a choice has come. Without `checkpoint`, the stored one stays. */
export interface Standing extends Pick<Run, "bestCost" | "lowerBound"> {
  checkpoint?: string;
}

export async function saveStanding(store: Store, id: string, standing: Standing): Promise<void> {
  await store.pool.query(
    `UPDATE runs SET best_cost = $2, lower_bound = $3, checkpoint = coalesce($4, checkpoint)
     WHERE id = $1 AND finished_at IS NULL RETURNING ${notifySql("run", "id")}`,
    [id, standing.bestCost, standing.lowerBound, standing.checkpoint ?? null],
  );
}

/** The best that each choice has: its result, or else what it last saved. Other runs are left out. */
export async function findCheckpoints(
  store: Store,
  ids: readonly string[],
): Promise<Pick<Run, "id" | "checkpoint">[]> {
  const runs = await store.prisma.run.findMany({
    where: { id: among(ids), kind: "CHOICE" },
    select: { id: true, result: true, checkpoint: true },
  });
  return runs.map(({ id, result, checkpoint }) => ({ id, checkpoint: result ?? checkpoint }));
}

/** Their ids, newest first. */
export async function findSucceededChoices(store: Store, fingerprint: string): Promise<string[]> {
  const where = { kind: "CHOICE" as const, status: "SUCCEEDED" as const, fingerprint };
  const choices = await store.prisma.run.findMany({ where, select: { id: true }, orderBy: { id: "desc" } });
  return choices.map(({ id }) => id);
}
