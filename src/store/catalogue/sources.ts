import { among } from "../connection/ids.ts";
import { newestFirst, type PageRequest } from "../connection/page.ts";
import type { Store } from "../connection/store.ts";
import type { Source } from "../generated/client.ts";

/** The dates that a series spans, and the hours among them that have a value. */
export interface SeriesSpan {
  from: string;
  to: string;
  hours: number;
}

export interface HistorySummary {
  forecast: SeriesSpan | null;
  actual: SeriesSpan | null;
}

export type SourceRow = Omit<Source, "history" | "summary"> & HistorySummary;
export type SourceDescription = Pick<Source, "name" | "kind" | "capacityMw" | "timeZone">;

/** What changes when a history is extended. */
export interface StoredHistory {
  history: Uint8Array<ArrayBuffer>;
  digest: string;
  summary: HistorySummary;
}

export interface SourceFilter {
  name?: string | null;
  kind?: Source["kind"] | null;
}

const omit = { history: true } as const;

export async function insertSource(
  store: Store,
  source: SourceDescription & StoredHistory,
): Promise<SourceRow> {
  const { name, kind, capacityMw, timeZone, history, digest, summary } = source;
  const data = { name, kind, capacityMw, timeZone, history, digest, summary: JSON.stringify(summary) };
  return toRow(await store.prisma.source.create({ data, omit }));
}

/** Resolves to undefined if the source has gone, or no longer has the history of `digest`. */
export async function replaceHistory(
  store: Store,
  { id, digest }: Pick<SourceRow, "id" | "digest">,
  next: StoredHistory,
): Promise<SourceRow | undefined> {
  const data = { history: next.history, digest: next.digest, summary: JSON.stringify(next.summary) };
  const [source] = await store.prisma.source.updateManyAndReturn({ where: { id, digest }, data, omit });
  return source && toRow(source);
}

export async function findSources(store: Store, ids: readonly string[]): Promise<SourceRow[]> {
  return (await store.prisma.source.findMany({ where: { id: among(ids) }, omit })).map(toRow);
}

export async function findSourcesByDigest(store: Store, digests: string[]): Promise<SourceRow[]> {
  const where = { digest: { in: digests } };
  return (await store.prisma.source.findMany({ where, omit, orderBy: { id: "asc" } })).map(toRow);
}

/** One at a time, as the serving thread decodes each history's bytes. */
export async function findSourceWithHistory(
  store: Store,
  id: string,
): Promise<(SourceRow & { history: Uint8Array }) | undefined> {
  const source = await store.prisma.source.findFirst({ where: { id: among([id]) } });
  return source ? { ...toRow(source), history: source.history } : undefined;
}

export async function listSources(
  store: Store,
  filter: SourceFilter,
  page: PageRequest,
): Promise<SourceRow[]> {
  return (await store.prisma.source.findMany({ ...newestFirst(matching(filter), page), omit })).map(toRow);
}

export function countStoredSources(store: Store, filter: SourceFilter): Promise<number> {
  return store.prisma.source.count({ where: matching(filter) });
}

function matching({ name, kind }: SourceFilter): { name?: string; kind?: Source["kind"] } {
  return { name: name ?? undefined, kind: kind ?? undefined };
}

function toRow({ summary, ...source }: Omit<Source, "history">): SourceRow {
  return { ...source, ...JSON.parse(summary) };
}
