import { among } from "../connection/ids.ts";
import { newestFirst, type PageRequest } from "../connection/page.ts";
import type { Store } from "../connection/store.ts";
import type { Grid, Prisma } from "../generated/client.ts";

export type GridRow = Omit<Grid, "source" | "document">;
export type NewGrid = Omit<Grid, "id" | "createdAt">;

export interface GridFilter {
  name?: string | null;
  sha256?: string | null;
}

const omit = { source: true, document: true } as const;

export function insertGrid(store: Store, data: NewGrid): Promise<GridRow> {
  return store.prisma.grid.create({ data, omit });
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
