import { among } from "../connection/ids.ts";
import { newestFirst, type PageRequest } from "../connection/page.ts";
import type { Store } from "../connection/store.ts";
import type { Surrogate } from "../generated/client.ts";

export type SurrogateRow = Omit<Surrogate, "document">;

const omit = { document: true } as const;

export function findSurrogates(store: Store, ids: readonly string[]): Promise<SurrogateRow[]> {
  return store.prisma.surrogate.findMany({ where: { id: among(ids) }, omit });
}

/** Each id is a surrogate's or its study's. */
export function findSurrogateDocuments(store: Store, ids: readonly string[]): Promise<Surrogate[]> {
  return store.prisma.surrogate.findMany({ where: { OR: [{ id: among(ids) }, { studyId: among(ids) }] } });
}

/** Those of these surrogates that are gone, and of these aliases that no longer point where they did. */
export async function findOutdated(
  store: Store,
  ids: string[],
  idsByAlias: [string, string][],
): Promise<string[]> {
  const { rows } = await store.pool.query<{ outdated: string }>(
    `SELECT id::text AS outdated FROM unnest($1::uuid[]) AS known(id) WHERE NOT EXISTS (SELECT FROM surrogates s WHERE s.id = known.id)
     UNION ALL SELECT name FROM unnest($2::text[], $3::uuid[]) AS known(name, id)
     WHERE NOT EXISTS (SELECT FROM surrogate_aliases a WHERE a.name = known.name AND a.surrogate_id = known.id)`,
    [ids, idsByAlias.map(([name]) => name), idsByAlias.map(([, id]) => id)],
  );
  return rows.map((row) => row.outdated);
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
