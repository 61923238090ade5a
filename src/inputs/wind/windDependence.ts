import { findKlModelDays, findKlModels } from "../../store/catalogue/klModels.ts";
import { findSites } from "../../store/catalogue/sites.ts";
import type { PairDependence } from "../../uncertainty/wind/dependence/siteDependence.ts";
import { UserError } from "../../userError.ts";
import { assertWithin } from "../checks/limits.ts";
import type { InputContext } from "../context.ts";
import type { FittedSite } from "../tasks/windTasks.ts";

export interface WindDependence {
  sites: FittedSite[];
  pairs: PairDependence[];
  warnings: string[];
}

/** On fewer days than this, independent sites score a distance correlation of about 0.3 or more by chance. */
const FEW_SHARED_DAYS = 30;

export async function windDependence(
  { store, limits, requestThreads }: InputContext,
  { klModelIds: ids, modes }: { klModelIds: string[]; modes?: number[] },
): Promise<WindDependence> {
  if (ids.length < 2) throw UserError.about("klModelIds", `needs at least 2 models, not ${ids.length}`);
  assertWithin(limits, "farms", ids.length, "klModelIds has # models", "klModelIds");
  if (modes && modes.length !== ids.length)
    throw UserError.about(
      "modes",
      `needs one count for each of the ${ids.length} models, not ${modes.length}`,
    );
  const [models, stored] = await Promise.all([findKlModels(store, ids), findKlModelDays(store, ids)]);
  const owners = await findSites(
    store,
    models.map(({ siteId }) => siteId),
  );
  const sites = ids.map((id, i): FittedSite => {
    const model = models.find((row) => row.id === id);
    const site = owners.find((row) => row.id === model?.siteId);
    if (!model || !site) throw UserError.notFound("wind model", id, `klModelIds[${i}]`);
    const days = stored.find((row) => row.id === id)?.days;
    if (!days) throw UserError.about(`klModelIds[${i}]`, "is a forecast model, which has no measured days");
    return { name: site.name, expansion: model.expansion, days, modes: modes?.[i] };
  });
  const pairs = await requestThreads.run("siteDependence", sites);

  const zones = [...new Set(owners.map(({ timeZone }) => timeZone))].sort();
  const fewest = pairs.reduce(
    (least, { sharedDays }) => Math.min(least, sharedDays),
    Number.POSITIVE_INFINITY,
  );
  const warnings = [
    zones.length > 1 &&
      `The sites' days begin in different zones (${zones.join(", ")}). Days are matched by date, so their hours may not coincide.`,
    fewest < FEW_SHARED_DAYS &&
      `A pair of sites has only ${fewest} days in common, so much of their correlation may be chance.`,
  ].filter((warning) => warning !== false);
  return { sites, pairs, warnings };
}
