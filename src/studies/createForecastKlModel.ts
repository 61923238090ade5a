import { insertKlModel, type KlModelRow } from "../store/klModels.ts";
import { UserError } from "../userError.ts";
import type { ForecastKlInput } from "../wind/forecastKlModel.ts";
import { assertWithin } from "./limits.ts";
import type { Runtime } from "./runtime.ts";
import { requireSite } from "./sites.ts";

export async function createForecastKlModel(
  { store, limits, requestThreads }: Runtime,
  input: Partial<ForecastKlInput> & { siteId: string; forecastSpeed: number[] },
): Promise<KlModelRow> {
  const { siteId, forecastSpeed, matern, sigmaLogSpeed } = input;
  assertWithin(limits, "hours", forecastSpeed.length, "forecastSpeed has # hours", "forecastSpeed");
  await requireSite(store, siteId, "siteId");
  if (!matern) throw UserError.about("matern", "is needed");
  if (sigmaLogSpeed === undefined) throw UserError.about("sigmaLogSpeed", "is needed");
  const origin = { forecastSpeed, matern, sigmaLogSpeed };
  const expansion = await requestThreads.run("forecastKlModel", { ...input, ...origin });
  return insertKlModel(store, { siteId, kind: "FORECAST", expansion, origin });
}
