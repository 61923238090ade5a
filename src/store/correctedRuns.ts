import type { Store } from "./connection/store.ts";
import type { Run } from "./generated/client.ts";

/** One run for each LP that has been studied on a grid. */
export function findRunOfEachLp(store: Store, gridId: string): Promise<Pick<Run, "id" | "fingerprint">[]> {
  return store.prisma.run.findMany({
    where: { gridId, kind: "STUDY", status: "SUCCEEDED" },
    select: { id: true, fingerprint: true },
    distinct: ["fingerprint"],
  });
}

/** Adds a warning to the finished studies of an LP on a grid, once. */
export async function warnStudiesOfLp(
  store: Store,
  lp: Pick<Run, "gridId" | "fingerprint">,
  warning: string,
): Promise<void> {
  await store.prisma.run.updateMany({
    where: { ...lp, kind: "STUDY", status: "SUCCEEDED", NOT: { warnings: { has: warning } } },
    data: { warnings: { push: warning } },
  });
}
