import { assertTimeZone } from "../../formats/timeZone.ts";
import { findSites, insertSite, type SiteRow, updateSite } from "../../store/catalogue/sites.ts";
import type { Store } from "../../store/connection/store.ts";
import { assertPowerCurve, type PowerCurve } from "../../uncertainty/wind/power/powerCurve.ts";
import { UserError } from "../../userError.ts";
import { assertName } from "../checks/labels.ts";

export async function createSite(
  store: Store,
  { name, powerCurve, timeZone = "UTC" }: { name: string; powerCurve?: PowerCurve; timeZone?: string },
): Promise<SiteRow> {
  assertName(name, "name");
  assertTimeZone(timeZone, "timeZone");
  if (powerCurve) assertPowerCurve(powerCurve, "powerCurve");
  return insertSite(store, { name, timeZone, powerCurve: powerCurve ?? null });
}

export async function changeSite(
  store: Store,
  { id, name, powerCurve }: { id: string; name?: string; powerCurve?: PowerCurve },
  idField = "id",
): Promise<SiteRow> {
  if (name !== undefined) assertName(name, "name");
  if (powerCurve) assertPowerCurve(powerCurve, "powerCurve");
  const site = await updateSite(store, id, { name, powerCurve });
  if (!site) throw UserError.notFound("site", id, idField);
  return site;
}

export async function requireSite(store: Store, id: string, field: string): Promise<SiteRow> {
  const [site] = await findSites(store, [id]);
  if (!site) throw UserError.notFound("site", id, field);
  return site;
}
