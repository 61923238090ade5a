import {
  type ForecastOrigin,
  findKlModels,
  insertKlModel,
  type KlModelRow,
  kernelOf,
  listKlModels,
} from "../../store/catalogue/klModels.ts";
import type { SiteRow } from "../../store/catalogue/sites.ts";
import type { Store } from "../../store/connection/store.ts";
import type { PowerCurve } from "../../uncertainty/wind/power/powerCurve.ts";
import type { ForecastKlInput } from "../../uncertainty/wind/speed/forecastKlModel.ts";
import { UserError } from "../../userError.ts";
import { assertUpload } from "../checks/assertUpload.ts";
import { assertWithin } from "../checks/limits.ts";
import type { InputContext } from "../context.ts";
import type { HourlyTableInput } from "../tables/readColumns.ts";
import { requireSite } from "./sites.ts";

interface ForecastRequest extends Partial<ForecastKlInput> {
  siteId: string;
  forecastSpeedFile?: HourlyTableInput;
  maternFromKlModelId?: string;
  sigmaPower?: number;
  powerCurve?: PowerCurve;
}

export async function createForecastKlModel(
  context: InputContext,
  request: ForecastRequest,
): Promise<KlModelRow> {
  const { store, requestThreads } = context;
  const { siteId, sigmaPower, modes, varianceFraction } = request;
  assertOneOf(request, "forecastSpeed", "forecastSpeedFile");
  assertOneOf(request, "sigmaLogSpeed", "sigmaPower");
  const site = await requireSite(store, siteId, "siteId");
  const kernel = await chooseKernel(store, site, request);
  const forecast = await readForecast(context, site, request);
  const { forecastSpeed } = forecast;
  const sigmaLogSpeed =
    sigmaPower === undefined
      ? (request.sigmaLogSpeed as number)
      : await requestThreads.run("sigmaLogSpeedFromPower", {
          sigmaPower,
          forecastSpeed,
          powerCurve: chooseCurve(site, request),
        });
  const origin = { ...forecast, ...kernel, sigmaLogSpeed, sigmaPower };
  const expansion = await requestThreads.run("forecastKlModel", { ...origin, modes, varianceFraction });
  return insertKlModel(store, { siteId, kind: "FORECAST", expansion, origin });
}

function assertOneOf(
  request: ForecastRequest,
  first: keyof ForecastRequest,
  second: keyof ForecastRequest,
): void {
  const given = [first, second].filter((field) => request[field] !== undefined).length;
  if (given !== 1)
    throw new UserError(`Give ${first} or ${second}${given ? ", not both" : ""}`, { field: first });
}

async function readForecast(
  { limits, requestThreads }: InputContext,
  site: SiteRow,
  { forecastSpeed = [], forecastSpeedFile }: ForecastRequest,
): Promise<Pick<ForecastOrigin, "forecastSpeed" | "forecastReport" | "warnings">> {
  assertWithin(limits, "hours", forecastSpeed.length, "forecastSpeed has # hours", "forecastSpeed");
  if (!forecastSpeedFile) return { forecastSpeed, warnings: [] };
  const { values, report } = await requestThreads.run("readForecastSpeed", {
    siteTimeZone: site.timeZone,
    ...assertUpload(limits, forecastSpeedFile, "forecastSpeedFile.file"),
    limits,
  });
  return { forecastSpeed: values, forecastReport: report, warnings: report.warnings };
}

async function chooseKernel(
  store: Store,
  site: SiteRow,
  { matern, maternFromKlModelId: id }: ForecastRequest,
): Promise<Pick<ForecastOrigin, "matern" | "maternFromKlModelId">> {
  if (matern && id !== undefined)
    throw new UserError("Give matern or maternFromKlModelId, not both", { field: "matern" });
  if (matern) return { matern };
  const [source] =
    id === undefined
      ? await listKlModels(store, { siteId: site.id, kind: "EMPIRICAL" }, { limit: 1, after: undefined })
      : await findKlModels(store, [id]);
  if (!source && id !== undefined) throw UserError.notFound("wind model", id, "maternFromKlModelId");
  if (!source) {
    throw UserError.about(
      "matern",
      `is needed, as the site ${JSON.stringify(site.name)} has no fitted model to take a kernel from (see fitKlModel)`,
    );
  }
  const fitted = kernelOf(source);
  if (!fitted)
    throw UserError.about("matern", `is needed, as no kernel could be fitted to the model ${source.id}`);
  return { matern: fitted, maternFromKlModelId: source.id };
}

function chooseCurve(site: SiteRow, { powerCurve }: ForecastRequest): PowerCurve {
  const curve = powerCurve ?? site.powerCurve;
  if (curve) return curve;
  throw UserError.about(
    "sigmaPower",
    `needs a power curve, and the site ${JSON.stringify(site.name)} has none; give it one, or give sigmaLogSpeed`,
  );
}
