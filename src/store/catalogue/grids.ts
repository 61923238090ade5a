import type { GridDocument } from "../../formats/system/gridFile.ts";
import { UserError } from "../../userError.ts";
import { among } from "../connection/ids.ts";
import { newestFirst, type PageRequest } from "../connection/page.ts";
import type { Store } from "../connection/store.ts";
import type { Grid, Prisma } from "../generated/client.ts";
import { holdLock } from "../postgres/locks.ts";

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
  await holdLock(store.pool, "gridImport", filter.sha256);
  return (await listGrids(store, filter, { limit: 1, after: undefined }))[0];
}

/** The ids of those that an older reader has read. */
export async function findGridsToReread(store: Store, reader: number): Promise<string[]> {
  const grids = await store.prisma.grid.findMany({ where: { reader: { lt: reader } }, select: { id: true } });
  return grids.map(({ id }) => id);
}

export function findGridSource(
  store: Store,
  id: string,
): Promise<Pick<Grid, "format" | "source" | "warnings"> | null> {
  return store.prisma.grid.findUnique({
    where: { id },
    select: { format: true, source: true, warnings: true },
  });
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

/** For a grid that a run or a problem refers to. */
export async function readGridContent(store: Store, id: string): Promise<GridDocument> {
  const [grid] = await findGridDocuments(store, [id]);
  if (!grid) throw UserError.notFound("grid", id, "gridId");
  return JSON.parse(grid.document);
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
