import { withId } from "../connection/ids.ts";
import type { PageRequest } from "../connection/page.ts";
import type { Store } from "../connection/store.ts";
import type { Prisma, RunStatus } from "../generated/client.ts";
import { foldName } from "./foldedNames.ts";
import { RUN_DOCUMENTS, type RunRow } from "./runs.ts";

export interface StudyFilter {
  nameContains?: string | null;
  gridId?: string | null;
  siteId?: string | null;
  parentId?: string | null;
  tags?: string[] | null;
  statuses?: RunStatus[] | null;
  methods?: string[] | null;
  operatingDateFrom?: Date | null;
  operatingDateTo?: Date | null;
  createdFrom?: Date | null;
  createdTo?: Date | null;
}

/** Ties, and creation order itself, go by id. */
export interface StudyOrder {
  by: "operatingDate" | "expectedCost" | null;
  direction: "asc" | "desc";
}

/** A study's place in an order. A date is in ISO form. */
export type StudyKey = [id: string, value: string | number | null];

export function listStudies(
  store: Store,
  filter: StudyFilter,
  order: StudyOrder,
  { limit, after }: PageRequest<StudyKey>,
): Promise<RunRow[]> {
  const { by, direction } = order;
  return store.prisma.run.findMany({
    where: { AND: [matching(filter), after ? beyond(order, after) : {}] },
    orderBy: [...(by ? [{ [by]: { sort: direction, nulls: "last" } }] : []), { id: direction }],
    take: limit,
    omit: RUN_DOCUMENTS,
  });
}

export function countStudies(store: Store, filter: StudyFilter): Promise<number> {
  return store.prisma.run.count({ where: matching(filter) });
}

export async function listTags(store: Store): Promise<string[]> {
  const { rows } = await store.pool.query<{ tag: string }>("SELECT DISTINCT unnest(tags) AS tag FROM runs");
  return rows.map((row) => row.tag).sort(new Intl.Collator("en").compare);
}

function matching(filter: StudyFilter): Prisma.RunWhereInput {
  // Prisma passes LIKE's wildcards through.
  const namePart = foldName(filter.nameContains ?? "").replace(/[\\%_]/g, "\\$&");
  return {
    kind: "STUDY",
    foldedName: namePart ? { contains: namePart } : undefined,
    gridId: withId(filter.gridId),
    parentId: withId(filter.parentId),
    klModels: filter.siteId == null ? undefined : { some: { klModel: { siteId: withId(filter.siteId) } } },
    tags: filter.tags?.length ? { hasEvery: filter.tags } : undefined,
    status: { in: filter.statuses ? [...new Set(filter.statuses)] : undefined },
    method: { in: filter.methods ?? undefined },
    operatingDate: { gte: filter.operatingDateFrom ?? undefined, lte: filter.operatingDateTo ?? undefined },
    createdAt: { gte: filter.createdFrom ?? undefined, lte: filter.createdTo ?? undefined },
  };
}

function beyond({ by, direction }: StudyOrder, [id, value]: StudyKey): Prisma.RunWhereInput {
  const past = direction === "asc" ? "gt" : "lt";
  const laterId = { id: { [past]: id } };
  if (by === null) return laterId;
  if (value === null) return { [by]: null, ...laterId };
  return { OR: [{ [by]: { [past]: value } }, { [by]: value, ...laterId }, { [by]: null }] };
}
