import { deletedMeanwhile } from "../connection/databaseErrors.ts";
import { among } from "../connection/ids.ts";
import type { Store } from "../connection/store.ts";
import type { Settlement } from "../generated/client.ts";

/** In place of any earlier one. */
export async function saveSettlement(store: Store, studyId: string, document: string): Promise<void> {
  const data = { document, settledAt: new Date() };
  await store.prisma.settlement
    .upsert({ where: { studyId }, create: { studyId, ...data }, update: data, select: { studyId: true } })
    .catch(deletedMeanwhile("The study"));
}

export function findSettlements(store: Store, studyIds: readonly string[]): Promise<Settlement[]> {
  return store.prisma.settlement.findMany({ where: { studyId: among(studyIds) } });
}
