import { among } from "../connection/ids.ts";
import { newestFirst, type PageRequest } from "../connection/page.ts";
import type { Store } from "../connection/store.ts";
import type { Surrogate } from "../generated/client.ts";

export type SurrogateRow = Omit<Surrogate, "document">;

const omit = { document: true } as const;

export function findSurrogates(store: Store, ids: readonly string[]): Promise<SurrogateRow[]> {
  return store.prisma.surrogate.findMany({ where: { id: among(ids) }, omit });
}

export function findSurrogateDocuments(store: Store, ids: readonly string[]): Promise<Surrogate[]> {
  return store.prisma.surrogate.findMany({ where: { id: among(ids) } });
}

export function findSurrogatesOfStudies(store: Store, studyIds: readonly string[]): Promise<SurrogateRow[]> {
  return store.prisma.surrogate.findMany({ where: { studyId: among(studyIds) }, omit });
}

export function listSurrogates(store: Store, page: PageRequest): Promise<SurrogateRow[]> {
  return store.prisma.surrogate.findMany({ ...newestFirst({}, page), omit });
}

export function countSurrogates(store: Store): Promise<number> {
  return store.prisma.surrogate.count();
}

/** Every alias, then every surrogate's id, newest first. */
export async function listSurrogateNames(store: Store): Promise<string[]> {
  const { rows } = await store.pool.query(
    `SELECT ARRAY(SELECT name FROM surrogate_aliases ORDER BY name)
         || ARRAY(SELECT id::text FROM surrogates ORDER BY surrogates.id DESC) AS names`,
  );
  return rows[0].names;
}
