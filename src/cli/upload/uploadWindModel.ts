import { isDeepStrictEqual } from "node:util";
import type { StudyFileFarm } from "../../formats/studyFile/studyFile.ts";
import { count, percent, rounded } from "../../formats/text/numbers.ts";
import { HOURS_PER_DAY } from "../../uncertainty/wind/speed/windDay.ts";
import { describeColumns, SERIES_REPORT, type SeriesReport } from "../text/fileReports.ts";
import { atKey, inNestedTables, type NamedTable, type Upload, withContent } from "./upload.ts";
import type { UploadedSite } from "./uploadSite.ts";

export interface UploadedWind {
  klModelId: string;
  hours: number;
  modes: number;
  /** The empirical model of the farm's measurements, if one was fitted. */
  fittedId?: string;
}

interface Model {
  id: string;
  hours: number;
  eigenvalues: number[];
  varianceFraction: number;
  matern: { length: number; nu: number } | null;
  warnings: string[];
}

type FittedModel = Model & { fit: { dayCount: number; from: string; to: string } };

const MODEL_FIELDS = "id hours eigenvalues varianceFraction matern { length nu } warnings";
const FITTED_FIELDS = `${MODEL_FIELDS} meanLogSpeed fit { months dayCount from to }`;

/** A forecast model if the farm has a forecast, and otherwise the empirical one. */
export async function uploadWindModel(
  upload: Upload,
  farm: StudyFileFarm,
  site: UploadedSite,
  key: string,
): Promise<UploadedWind> {
  const { sharedModes = [], modeCorrelations } = upload.file.study;
  const measuresDependence = "threshold" in sharedModes || modeCorrelations === "measured";
  const needsFit = farm.measurements && (typeof farm.matern !== "object" || measuresDependence);
  const fitted = needsFit ? await fitModel(upload, farm, site, key) : undefined;
  const model =
    fitted && !farm.forecastSpeed ? fitted : await createForecast(upload, farm, site, key, fitted?.id);
  return { klModelId: model.id, hours: model.hours, modes: model.eigenvalues.length, fittedId: fitted?.id };
}

async function fitModel(
  upload: Upload,
  farm: StudyFileFarm,
  site: UploadedSite,
  key: string,
): Promise<Model> {
  const { months, from, to, modes, varianceFraction } = farm;
  // A forecast of several days may keep more modes than one day has.
  const truncation = farm.forecastSpeed && (modes ?? 0) > HOURS_PER_DAY ? {} : { modes, varianceFraction };
  const made = await upload
    .create<FittedModel>(
      `mutation ($input: FitKlModelInput!) { made: fitKlModel(input: $input) { ${FITTED_FIELDS} } }`,
      { siteId: site.siteId, months, from, to, ...truncation },
      "deleteKlModel",
    )
    .catch(atKey(key));
  const model = site.isNew ? made : await preferEarlierFit(upload, site.siteId, made);
  const { fit, matern } = model;
  const parts = [
    `fitted to ${count(fit.dayCount)} days from ${fit.from} to ${fit.to}`,
    matern && `Matérn length ${rounded(matern.length)} h and ν ${rounded(matern.nu)}`,
    !farm.forecastSpeed && describeModes(model),
  ];
  upload.note(key, parts.filter(Boolean).join(", "), model.warnings);
  return model;
}

/** A fitted model keeps all its days, so a study that runs daily should not leave a copy each time. */
async function preferEarlierFit({ client }: Upload, siteId: string, made: FittedModel): Promise<FittedModel> {
  const { klModels } = await client<{ klModels: { nodes: FittedModel[] } }>(
    `query ($siteId: ID) { klModels(filter: { siteId: $siteId, kind: EMPIRICAL }) { nodes { ${FITTED_FIELDS} } } }`,
    { siteId },
  );
  // The oldest, as any newer twin is another run's and about to go.
  const twin = klModels.nodes.findLast((model) => isDeepStrictEqual({ ...model, id: made.id }, made));
  if (!twin || twin.id === made.id) return made;
  await client("mutation ($id: ID!) { deleteKlModel(id: $id) }", { id: made.id });
  return twin;
}

async function createForecast(
  upload: Upload,
  farm: StudyFileFarm,
  site: UploadedSite,
  key: string,
  fittedId: string | undefined,
): Promise<Model> {
  const { forecastSpeed = [], matern, sigmaLogSpeed, modes, varianceFraction } = farm;
  const table = Array.isArray(forecastSpeed)
    ? undefined
    : { key: `${key}.forecastSpeed`, reference: forecastSpeed };
  const sigmaPower = await readSigmaPower(upload, farm, site, `${key}.sigmaPower`);
  const input = {
    siteId: site.siteId,
    ...(table ? { forecastSpeedFile: withContent(upload, table) } : { forecastSpeed }),
    ...(typeof matern === "object" ? { matern } : { maternFromKlModelId: fittedId }),
    powerCurve: site.powerCurve,
    sigmaLogSpeed,
    sigmaPower,
    modes,
    varianceFraction,
  };
  const model = await upload
    .create<Model & { sigmaLogSpeed: number; forecastSpeed: number[]; forecastReport: SeriesReport | null }>(
      `mutation ($input: ForecastKlModelInput!) { made: createForecastKlModel(input: $input) {
        ${MODEL_FIELDS} sigmaLogSpeed forecastSpeed forecastReport ${SERIES_REPORT}
      } }`,
      input,
      "deleteKlModel",
    )
    .catch(inNestedTables(key, table ? { forecastSpeedFile: table } : {}));

  if (table && model.forecastReport) {
    const [lowest, highest] = [Math.min, Math.max].map((end) => rounded(end(...model.forecastSpeed)));
    const hours = `${model.hours} hours of ${describeColumns(model.forecastReport)}`;
    upload.note(
      table.key,
      `${table.reference.file}, ${hours}, giving ${lowest} to ${highest} m/s`,
      model.warnings,
    );
  }
  if (table || fittedId || sigmaPower !== undefined)
    upload.note(key, `a forecast model with σ_W ${rounded(model.sigmaLogSpeed)}, ${describeModes(model)}`);
  return model;
}

async function readSigmaPower(
  upload: Upload,
  { sigmaPower }: StudyFileFarm,
  { timeZone }: UploadedSite,
  key: string,
): Promise<number | undefined> {
  if (typeof sigmaPower !== "object") return sigmaPower;
  const [forecast, actual] = (["forecast", "actual"] as const).map(
    (side): NamedTable => ({ key: `${key}.${side}`, reference: sigmaPower[side] }),
  );
  const input = {
    forecast: { ...withContent(upload, forecast), siteTimeZone: timeZone },
    actual: withContent(upload, actual),
    months: sigmaPower.months,
  };
  const { error } = await upload
    .client<{
      error: Record<"sigmaPower" | "relativeBias" | "hours", number> &
        Record<"forecastReport" | "actualReport", SeriesReport> & { warnings: string[] };
    }>(
      `query ($input: ForecastErrorInput!) { error: forecastError(input: $input) {
        sigmaPower relativeBias hours warnings forecastReport ${SERIES_REPORT} actualReport ${SERIES_REPORT}
      } }`,
      { input },
    )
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

function describeModes({ eigenvalues, varianceFraction }: Model): string {
  return `${eigenvalues.length} ${eigenvalues.length === 1 ? "mode holds" : "modes hold"} ${percent(varianceFraction)} of the variance`;
}
