import type { Store } from "./connection/store.ts";
import type { Run } from "./generated/client.ts";

type Lp = Pick<Run, "gridId" | "fingerprint">;

const STUDIED = { kind: "STUDY", status: "SUCCEEDED" } as const;

/** The fingerprint of each LP that has been studied on a grid. */
export async function findStudiedLps(store: Store, gridId: string): Promise<string[]> {
  const lps = await store.prisma.run.groupBy({ by: ["fingerprint"], where: { gridId, ...STUDIED } });
  return lps.map(({ fingerprint }) => fingerprint);
}

/** That of any of its studies, unless they are all gone. */
export async function findProblemOfLp(store: Store, lp: Lp): Promise<string | undefined> {
  return (await store.prisma.run.findFirst({ where: { ...lp, ...STUDIED }, select: { problem: true } }))
    ?.problem;
}

/** Adds a warning to its studies, once. */
export async function warnStudiesOfLp(store: Store, lp: Lp, warning: string): Promise<void> {
  await store.prisma.run.updateMany({
    where: { ...lp, ...STUDIED, NOT: { warnings: { has: warning } } },
    data: { warnings: { push: warning } },
  });
}
