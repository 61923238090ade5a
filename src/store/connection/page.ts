import type { Store } from "./store.ts";

/** Up to `limit` rows after the one with key `after`. Lists page by key, so inserts and deletes never shift a page. */
export interface PageRequest<Key = string> {
  limit: number;
  after: Key | undefined;
}

/** Prisma's arguments for a page of rows, newest first. */
export function newestFirst<Where extends object>(
  where: Where,
  { limit, after }: PageRequest,
): { where: Where & { id: { lt?: string } }; orderBy: { id: "desc" }; take: number } {
  return { where: { ...where, id: { lt: after } }, orderBy: { id: "desc" }, take: limit };
}

/** The lists that hang under an object, each as the rows `c` that belong to the object `parent`. */
const CHILDREN = {
  klModelsOfSite: "kl_models c WHERE c.site_id = parent",
  fittedKlModelsOfSite: "kl_models c WHERE c.site_id = parent AND c.kind = 'EMPIRICAL'",
  windSeriesOfSite: "wind_series c WHERE c.site_id = parent",
  analysesOfStudy: "runs c WHERE c.parent_id = parent AND c.kind = 'ANALYSIS'",
};

export type ChildList = keyof typeof CHILDREN;

/** The same page of a list, newest first, for each of many parents, in one statement. */
export async function pageChildIds(
  store: Store,
  list: ChildList,
  parentIds: readonly string[],
  { limit, after }: PageRequest,
): Promise<string[][]> {
  const { rows } = await store.pool.query<{ ids: string[] }>(
    `SELECT ARRAY(SELECT c.id FROM ${CHILDREN[list]} AND ($2::uuid IS NULL OR c.id < $2) ORDER BY c.id DESC LIMIT $3) AS ids
     FROM unnest($1::uuid[]) WITH ORDINALITY AS p(parent, place) ORDER BY place`,
    [parentIds, after, limit],
  );
  return rows.map((row) => row.ids);
}

export async function countChildren(
  store: Store,
  list: ChildList,
  parentIds: readonly string[],
): Promise<number[]> {
  const { rows } = await store.pool.query<{ count: number }>(
    `SELECT (SELECT count(*)::int FROM ${CHILDREN[list]}) AS count
     FROM unnest($1::uuid[]) WITH ORDINALITY AS p(parent, place) ORDER BY place`,
    [parentIds],
  );
  return rows.map((row) => row.count);
}
