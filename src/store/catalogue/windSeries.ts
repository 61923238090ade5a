import type { SeriesReport } from "../../formats/table/cells/report.ts";
import { among, withId } from "../connection/ids.ts";
import { newestFirst, type PageRequest } from "../connection/page.ts";
import type { Store } from "../connection/store.ts";
import type { WindSeries } from "../generated/client.ts";

export interface SeriesOverlap {
  partialHours: number;
  repeatedHours: number;
  conflictingHours: number;
}

export type WindSeriesRow = Omit<WindSeries, "hourlyValues" | "scatter" | "report" | "overlap"> & {
  report: SeriesReport;
  overlap: SeriesOverlap;
};

export interface WindSeriesFilter {
  siteId?: string | null;
}

const omit = { hourlyValues: true, scatter: true } as const;

export async function findWindSeries(store: Store, ids: readonly string[]): Promise<WindSeriesRow[]> {
  return (await store.prisma.windSeries.findMany({ where: { id: among(ids) }, omit })).map(toRow);
}

export async function listWindSeries(
  store: Store,
  { siteId }: WindSeriesFilter,
  page: PageRequest,
): Promise<WindSeriesRow[]> {
  const query = { ...newestFirst({ siteId: withId(siteId) }, page), omit };
  return (await store.prisma.windSeries.findMany(query)).map(toRow);
}

export function countWindSeries(store: Store, { siteId }: WindSeriesFilter): Promise<number> {
  return store.prisma.windSeries.count({ where: { siteId: withId(siteId) } });
}

function toRow(series: Omit<WindSeries, keyof typeof omit>): WindSeriesRow {
  return { ...series, report: JSON.parse(series.report), overlap: JSON.parse(series.overlap) };
}
