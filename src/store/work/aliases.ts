import { UserError } from "../../userError.ts";
import { deletedMeanwhile } from "../connection/databaseErrors.ts";
import { notifySql } from "../connection/events.ts";
import { among } from "../connection/ids.ts";
import type { PageRequest } from "../connection/page.ts";
import type { Store } from "../connection/store.ts";
import type { Prisma, SurrogateAlias } from "../generated/client.ts";

export type AliasRow = SurrogateAlias;

/** With `expectedSurrogateId`, moves the alias only from that surrogate. */
export function setAlias(
  store: Store,
  name: string,
  surrogateId: string,
  expectedSurrogateId?: string,
): Promise<AliasRow> {
  return changeAlias(store, name, async (tx) => {
    if (expectedSurrogateId === undefined) {
      return tx.surrogateAlias.upsert({
        where: { name },
        create: { name, surrogateId },
        update: { surrogateId },
      });
    }
    const [moved] = await tx.surrogateAlias.updateManyAndReturn({
      where: { name, surrogateId: among([expectedSurrogateId]) },
      data: { surrogateId },
    });
    if (moved) return moved;
    throw new UserError(`The alias ${name} does not point to expectedSurrogateId`, {
      code: "CONFLICT",
      field: "expectedSurrogateId",
    });
  }).catch(deletedMeanwhile("The surrogate"));
}

/** Resolves to false if there was none. */
export function deleteAlias(store: Store, name: string): Promise<boolean> {
  return changeAlias(
    store,
    name,
    async (tx) => (await tx.surrogateAlias.deleteMany({ where: { name } })).count > 0,
  );
}

export function findAlias(store: Store, name: string): Promise<AliasRow | null> {
  return store.prisma.surrogateAlias.findUnique({ where: { name } });
}

export function findAliasesOf(store: Store, surrogateIds: readonly string[]): Promise<AliasRow[]> {
  return store.prisma.surrogateAlias.findMany({
    where: { surrogateId: among(surrogateIds) },
    orderBy: { name: "asc" },
  });
}

export function listAliases(store: Store, { limit, after }: PageRequest): Promise<AliasRow[]> {
  return store.prisma.surrogateAlias.findMany({
    where: { name: { gt: after } },
    orderBy: { name: "asc" },
    take: limit,
  });
}

export function countAliases(store: Store): Promise<number> {
  return store.prisma.surrogateAlias.count();
}

async function changeAlias<T>(
  store: Store,
  name: string,
  change: (tx: Prisma.TransactionClient) => Promise<T>,
): Promise<T> {
  const result = await store.prisma.$transaction(async (tx) => {
    await tx.$queryRawUnsafe(`SELECT ${notifySql("surrogate", "$1::text")}`, name);
    return change(tx);
  });
  // The caller's next request may outrun the notification.
  store.events.emit("surrogate", name);
  return result;
}
