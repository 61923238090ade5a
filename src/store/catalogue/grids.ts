import { among } from "../connection/ids.ts";
import { newestFirst, type PageRequest } from "../connection/page.ts";
import type { Store } from "../connection/store.ts";
import type { Grid, Prisma } from "../generated/client.ts";

export type GridRow = Omit<Grid, "source" | "document">;
export type NewGrid = Omit<Grid, "id" | "createdAt">;
/** What a reader makes of the source. */
export type GridContent = Omit<NewGrid, "name" | "source" | "sha256">;

export interface GridFilter {
  name?: string | null;
  sha256?: string | null;
}

const omit = { source: true, document: true } as const;

export function insertGrid(store: Store, data: NewGrid): Promise<GridRow> {
  return store.prisma.grid.create({ data, omit });
}

/** The newest grid of this content. Until the transaction ends, no other can claim the same, and so store it twice. */
export async function claimGrid(
  store: Store,
  filter: GridFilter & { sha256: string },
): Promise<GridRow | undefined> {
  await store.pool.query("SELECT pg_advisory_xact_lock(hashtext($1), 0)", [filter.sha256]);
  return (await listGrids(store, filter, { limit: 1, after: undefined }))[0];
}

export function findGridToReread(
  store: Store,
  reader: number,
): Promise<Pick<Grid, "id" | "format" | "source" | "warnings"> | null> {
  const select = { id: true, format: true, source: true, warnings: true };
  return store.prisma.grid.findFirst({ where: { reader: { lt: reader } }, select });
}

export async function replaceGridContent(
  store: Store,
  id: string,
  data: Partial<GridContent>,
): Promise<void> {
  await store.prisma.grid.updateMany({ where: { id }, data });
}

export function findGrids(store: Store, ids: readonly string[]): Promise<GridRow[]> {
  return store.prisma.grid.findMany({ where: { id: among(ids) }, omit });
}

export function findGridDocuments(
  store: Store,
  ids: readonly string[],
): Promise<Pick<Grid, "id" | "document">[]> {
  return store.prisma.grid.findMany({ where: { id: among(ids) }, select: { id: true, document: true } });
}

export function listGrids(store: Store, filter: GridFilter, page: PageRequest): Promise<GridRow[]> {
  return store.prisma.grid.findMany({ ...newestFirst(matching(filter), page), omit });
}

export function countGrids(store: Store, filter: GridFilter): Promise<number> {
  return store.prisma.grid.count({ where: matching(filter) });
}

function matching({ name, sha256 }: GridFilter): Prisma.GridWhereInput {
  return { name: name ?? undefined, sha256: sha256?.toLowerCase() };
}
