import { normalPath, notSent } from "../../formats/bytes/fileTree.ts";
import type { StudyFile } from "../../formats/studyFile/studyFile.ts";
import { assertTimeZone } from "../../formats/timeZone.ts";
import type { GridRow } from "../../store/catalogue/grids.ts";
import type { ModeDependence } from "../../uncertainty/wind/dependence/modeDependence.ts";
import type { ProblemInput } from "../day/storedProblem.ts";
import { importGrid } from "../grids/importGrid.ts";
import { horizonOf } from "../problem/horizonOf.ts";
import { assertStudySize } from "./assertStudySize.ts";
import { measureDependence } from "./measureDependence.ts";
import { readComponents, readLoads } from "./readDayTables.ts";
import { atKey, findFile, type Upload, withContent } from "./upload.ts";
import { uploadSite } from "./uploadSite.ts";
import { uploadSources } from "./uploadSources.ts";
import { type UploadedWind, uploadWindModel } from "./uploadWindModel.ts";

/** Stores the objects that a study file describes, and returns its problem. `isMoved` says that its date was overridden. */
export async function storeStudyFile(given: Upload, isMoved: boolean): Promise<ProblemInput> {
  const { study } = given;
  const { name, notes, tags, method, screening, planesFromStudyId, ...rest } = study;
  const {
    grid: path,
    timeZone,
    farms,
    operatingDate,
    commitment,
    sources,
    sourceModel,
    scenarios,
    ...settings
  } = rest;
  if (timeZone !== undefined) assertTimeZone(timeZone, "timeZone");
  assertStudySize(given);
  const grid = await uploadGrid(given, path);

  const loadFactors = Array.isArray(study.loadFactors) ? study.loadFactors : undefined;
  const upload = {
    ...given,
    day: { date: operatingDate, hours: horizonOf({ hours: study.hours, loadFactors }, grid) },
  };
  // In a file that uses nothing else of dated days, `operatingDate` is a label and tables start at their top, as 1.0.0 has it.
  const takesDay = isMoved || study.hours !== undefined || grid.format !== "MATPOWER" || usesDatedKeys(study);
  const forLoadAndWind = takesDay ? upload : given;
  const loads = await readLoads(forLoadAndWind);
  const components = await readComponents(upload);
  const { windHours, ...wind } = await uploadFarms(forLoadAndWind);
  const table =
    commitment && "file" in commitment
      ? withContent(upload, { key: "commitment", reference: commitment })
      : undefined;
  const problem = {
    ...settings,
    ...loads,
    ...components,
    ...wind,
    gridId: grid.id,
    commitment: Array.isArray(commitment) ? commitment : undefined,
    commitmentFile: table && { ...table, siteTimeZone: timeZone },
  };
  return { ...problem, ...(await uploadSources(upload, problem, horizonOf(problem, grid, windHours))) };
}

function usesDatedKeys({ profiles, reserveMw, commitment, sources, scenarios }: StudyFile): boolean {
  return (
    Boolean(sources?.length || scenarios) ||
    profiles !== undefined ||
    reserveMw !== undefined ||
    (commitment !== undefined && !Array.isArray(commitment))
  );
}

/** A grid that is stored already is used again, so that a daily study's history stays with one grid. */
async function uploadGrid(upload: Upload, path: string): Promise<GridRow> {
  const file = findFile(upload, path);
  const parts = normalPath(path).split("/");
  const name = parts.findLast((part) => !/^(?:\.*|SourceData)$/.test(part)) ?? upload.study.name ?? "grid";
  const isFolder = upload.files.some((sent) => /(?:^|\/)bus\.csv$/i.test(normalPath(sent.path)));
  if (!file && !isFolder) atKey("grid")(notSent(path));
  const source = file ? { file } : { files: upload.files, folder: path };
  return importGrid(upload, name, source, { reuse: true }).catch(atKey(path));
}

async function uploadFarms(
  upload: Upload,
): Promise<ModeDependence & Pick<ProblemInput, "farms"> & { windHours?: number }> {
  const farms: ProblemInput["farms"] = [];
  const [winds, zones] = [[] as UploadedWind[], new Set<string>()];
  for (const [i, farm] of upload.study.farms.entries()) {
    const key = `farms[${i}]`;
    if (farm.timeZone !== undefined) assertTimeZone(farm.timeZone, `${key}.timeZone`);
    const site = await uploadSite(upload, farm, key);
    const wind = await uploadWindModel(upload, farm, site, key);
    const { bus, capacityMw, replacesGenerators } = farm;
    farms.push({
      klModelId: wind.klModelId,
      powerCurve: site.powerCurve,
      bus,
      capacityMw,
      replacesGenerators,
    });
    winds.push(wind);
    if (!Array.isArray(farm.forecastSpeed)) zones.add(site.timeZone);
  }
  if (zones.size > 1) {
    const warning = "Hour 0 is each farm's own midnight, so their hours may not coincide.";
    upload.note("farms", `their days begin in ${[...zones].join(" and ")}`, [warning]);
  }
  return { farms, windHours: winds[0]?.hours, ...(await measureDependence(upload, winds)) };
}
