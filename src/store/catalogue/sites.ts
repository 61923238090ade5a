import type { PowerCurve } from "../../uncertainty/wind/power/powerCurve.ts";
import { among, isId } from "../connection/ids.ts";
import { newestFirst, type PageRequest } from "../connection/page.ts";
import type { Store } from "../connection/store.ts";
import type { Site } from "../generated/client.ts";

/** A summary of a site's series, joined. */
export interface WindRecord {
  startMs: number;
  endMs: number;
  hours: number;
  meanSpeed: number;
  completeDaysByMonth: number[];
}

export type SiteRow = Omit<Site, "powerCurve" | "record"> & {
  powerCurve: PowerCurve | null;
  record: WindRecord | null;
};

export interface SiteFilter {
  name?: string | null;
}

export async function insertSite(
  store: Store,
  site: Pick<SiteRow, "name" | "timeZone" | "powerCurve">,
): Promise<SiteRow> {
  const powerCurve = site.powerCurve && JSON.stringify(site.powerCurve);
  return toRow(await store.prisma.site.create({ data: { ...site, powerCurve } }));
}

/** Resolves to undefined if there is no such site. */
export async function updateSite(
  store: Store,
  id: string,
  { name, powerCurve }: { name?: string; powerCurve?: PowerCurve },
): Promise<SiteRow | undefined> {
  if (!isId(id)) return undefined;
  const [site] = await store.prisma.site.updateManyAndReturn({
    where: { id },
    // Prisma skips an update with no data, which would read as a missing site.
    data: { id, name, powerCurve: powerCurve && JSON.stringify(powerCurve) },
  });
  return site && toRow(site);
}

export async function findSites(store: Store, ids: readonly string[]): Promise<SiteRow[]> {
  return (await store.prisma.site.findMany({ where: { id: among(ids) } })).map(toRow);
}

export async function listSites(store: Store, filter: SiteFilter, page: PageRequest): Promise<SiteRow[]> {
  return (await store.prisma.site.findMany(newestFirst({ name: filter.name ?? undefined }, page))).map(toRow);
}

export function countSites(store: Store, filter: SiteFilter): Promise<number> {
  return store.prisma.site.count({ where: { name: filter.name ?? undefined } });
}

function toRow(site: Site): SiteRow {
  return {
    ...site,
    powerCurve: JSON.parse(site.powerCurve ?? "null"),
    record: JSON.parse(site.record ?? "null"),
  };
}
