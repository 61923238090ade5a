import { isDeepStrictEqual } from "node:util";
import type { StudyFileFarm } from "../../formats/studyFile/studyFile.ts";
import { describeColumns } from "../../formats/table/describeReports.ts";
import { count, percent, rounded } from "../../formats/text/numbers.ts";
import { type KlModelRow, kernelOf, listKlModels } from "../../store/catalogue/klModels.ts";
import { deleteUnused } from "../../store/deletions.ts";
import { HOURS_PER_DAY } from "../../uncertainty/hoursPerDay.ts";
import { createForecastKlModel } from "../wind/createForecastKlModel.ts";
import { fitKlModel } from "../wind/fitKlModel.ts";
import { atKey, inNestedTables, type Upload, withContent } from "./upload.ts";
import type { UploadedSite } from "./uploadSite.ts";

export interface UploadedWind {
  klModelId: string;
  hours: number;
  modes: number;
  /** The empirical model of the farm's measurements, if one was fitted. */
  fittedId?: string;
}

type ModelOf<Kind> = Extract<KlModelRow, { kind: Kind }>;

/** How many of a site's newest fits are looked at for one that is the same. */
const SEARCHED_FITS = 50;

/** A forecast model if the farm has a forecast, and otherwise the empirical one. */
export async function uploadWindModel(
  upload: Upload,
  farm: StudyFileFarm,
  site: UploadedSite,
  key: string,
): Promise<UploadedWind> {
  const { sharedModes = [], modeCorrelations } = upload.study;
  const measuresDependence = "threshold" in sharedModes || modeCorrelations === "measured";
  const needsFit = farm.measurements && (typeof farm.matern !== "object" || measuresDependence);
  const fitted = needsFit ? await fitModel(upload, farm, site, key) : undefined;
  const model =
    fitted && !farm.forecastSpeed ? fitted : await createForecast(upload, farm, site, key, fitted?.id);
  const { meanLogSpeed, eigenvalues } = model.expansion;
  return { klModelId: model.id, hours: meanLogSpeed.length, modes: eigenvalues.length, fittedId: fitted?.id };
}

async function fitModel(
  upload: Upload,
  farm: StudyFileFarm,
  site: UploadedSite,
  key: string,
): Promise<KlModelRow> {
  const { months, from, to, transform, modes, varianceFraction } = farm;
  // A forecast of several days may keep more modes than one day has.
  const truncation = farm.forecastSpeed && (modes ?? 0) > HOURS_PER_DAY ? {} : { modes, varianceFraction };
  const made = await fitKlModel(upload, {
    siteId: site.siteId,
    months,
    from,
    to,
    transform,
    ...truncation,
  }).catch(atKey(key));
  const model = (site.isNew ? made : await preferEarlierFit(upload, made)) as ModelOf<"EMPIRICAL">;
  const [fit, matern] = [model.origin, kernelOf(model)];
  const parts = [
    `fitted to ${count(fit.dayCount)} days from ${fit.from} to ${fit.to}`,
    matern && `Matérn length ${rounded(matern.length)} h and ν ${rounded(matern.nu)}`,
    !farm.forecastSpeed && describeModes(model),
  ];
  upload.note(key, parts.filter(Boolean).join(", "), fit.warnings);
  return model;
}

/** A fitted model keeps all its days, so a study that runs daily should not leave a copy each time. */
async function preferEarlierFit({ store }: Upload, made: KlModelRow): Promise<KlModelRow> {
  const fits = await listKlModels(
    store,
    { siteId: made.siteId, kind: "EMPIRICAL" },
    { limit: SEARCHED_FITS, after: undefined },
  );
  const content = ({ expansion, origin }: KlModelRow): object => ({ expansion, origin });
  const twin = fits.findLast((model) => isDeepStrictEqual(content(model), content(made)));
  if (!twin || twin.id === made.id) return made;
  await deleteUnused(store, "klModel", made.id);
  return twin;
}

async function createForecast(
  upload: Upload,
  farm: StudyFileFarm,
  site: UploadedSite,
  key: string,
  fittedId: string | undefined,
): Promise<KlModelRow> {
  const { forecastSpeed = [], matern, sigmaLogSpeed, modes, varianceFraction } = farm;
  const table = Array.isArray(forecastSpeed)
    ? undefined
    : { key: `${key}.forecastSpeed`, reference: forecastSpeed };
  const sigmaPower = await readSigmaPower(upload, farm, site, `${key}.sigmaPower`);
  const input = {
    siteId: site.siteId,
    ...(table
      ? { forecastSpeedFile: { ...withContent(upload, table), day: upload.day } }
      : { forecastSpeed: forecastSpeed as number[] }),
    ...(typeof matern === "object" ? { matern } : { maternFromKlModelId: fittedId }),
    powerCurve: site.powerCurve,
    sigmaLogSpeed,
    sigmaPower,
    modes,
    varianceFraction,
  };
  const model = (await createForecastKlModel(upload, input).catch(
    inNestedTables(key, table ? { forecastSpeedFile: table } : {}),
  )) as ModelOf<"FORECAST">;

  const { origin } = model;
  if (table && origin.forecastReport) {
    const [lowest, highest] = [Math.min, Math.max].map((end) => rounded(end(...origin.forecastSpeed)));
    const hours = `${origin.forecastSpeed.length} hours of ${describeColumns(origin.forecastReport)}`;
    upload.note(
      table.key,
      `${table.reference.file}, ${hours}, giving ${lowest} to ${highest} m/s`,
      origin.warnings,
    );
  }
  if (table || fittedId || sigmaPower !== undefined)
    upload.note(key, `a forecast model with σ_W ${rounded(origin.sigmaLogSpeed)}, ${describeModes(model)}`);
  return model;
}

async function readSigmaPower(
  upload: Upload,
  { sigmaPower }: StudyFileFarm,
  { timeZone }: UploadedSite,
  key: string,
): Promise<number | undefined> {
  if (typeof sigmaPower !== "object") return sigmaPower;
  const [forecast, actual] = (["forecast", "actual"] as const).map((side) => ({
    key: `${key}.${side}`,
    reference: sigmaPower[side],
  }));
  const input = {
    forecast: { ...withContent(upload, forecast), siteTimeZone: timeZone },
    actual: withContent(upload, actual),
    months: sigmaPower.months,
  };
  const error = await upload.requestThreads
    .run("readForecastError", input)
    .catch(inNestedTables(key, { forecast, actual }));
  for (const [table, report] of [
    [forecast, error.forecastReport],
    [actual, error.actualReport],
  ] as const)
    upload.note(table.key, `${table.reference.file}, ${describeColumns(report, " + ")}`, report.warnings);
  const summary = `${rounded(error.sigmaPower)} over ${count(error.hours)} hours, with a bias of ${percent(error.relativeBias)}`;
  upload.note(key, summary, error.warnings);
  return error.sigmaPower;
}

function describeModes({ expansion: { eigenvalues, varianceFraction } }: KlModelRow): string {
  return `${eigenvalues.length} ${eigenvalues.length === 1 ? "mode holds" : "modes hold"} ${percent(varianceFraction)} of the variance`;
}
