import { posix } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { normalPath } from "../../formats/bytes/fileTree.ts";
import type { SeriesReference } from "../../formats/studyFile/fileReferences.ts";
import type { StudyFileFarm } from "../../formats/studyFile/studyFile.ts";
import {
  describeColumns,
  describeCurve,
  describeRows,
  describeSpan,
} from "../../formats/table/describeReports.ts";
import { count, rounded } from "../../formats/text/numbers.ts";
import { listSites } from "../../store/catalogue/sites.ts";
import { listWindSeries, type WindSeriesRow } from "../../store/catalogue/windSeries.ts";
import type { PowerCurve } from "../../uncertainty/wind/power/powerCurve.ts";
import { UserError } from "../../userError.ts";
import type { SeriesPreview } from "../tasks/windTasks.ts";
import { fitSiteScatter } from "../wind/powerCurves.ts";
import { changeSite, createSite } from "../wind/sites.ts";
import { importWindSeries } from "../wind/windSeries.ts";
import { atKey, inTable, type NamedTable, type Upload, withContent } from "./upload.ts";

export interface UploadedSite {
  siteId: string;
  isNew: boolean;
  timeZone: string;
  /** The farm's. A site that was stored before keeps its own. */
  powerCurve: PowerCurve;
}

interface WantedSite {
  name: string;
  timeZone: string;
  tables: NamedTable<SeriesReference>[];
  /** Undefined if it is yet to be fitted. */
  powerCurve?: PowerCurve;
}

/** How many of the newest sites of a name are looked at. */
const SEARCHED_SITES = 50;

/** Finds or stores a farm's site, with its measurements and power curve. A site that is found is never changed. */
export async function uploadSite(upload: Upload, farm: StudyFileFarm, key: string): Promise<UploadedSite> {
  const timeZone = farm.timeZone ?? upload.study.timeZone ?? "UTC";
  const wanted: WantedSite = {
    name: farm.name ?? `farm at bus ${farm.bus}`,
    timeZone,
    tables: (farm.measurements ?? []).map((reference, i) => ({
      key: `${key}.measurements[${i}]`,
      reference,
    })),
    powerCurve: await readCurve(upload, farm, `${key}.powerCurve`),
  };
  const foundId = await findSite(upload, wanted, key);
  const siteId = foundId ?? (await storeSite(upload, wanted, key));
  const site = { siteId, isNew: foundId === undefined, timeZone };
  const powerCurve = wanted.powerCurve ?? (await fitCurve(upload, site, farm, `${key}.powerCurve`));
  return { ...site, powerCurve };
}

/** A site of the same name and zone that holds exactly the same measurements, or with none, the same curve. */
async function findSite(upload: Upload, wanted: WantedSite, key: string): Promise<string | undefined> {
  const { store, requestThreads } = upload;
  const { name, timeZone, tables, powerCurve } = wanted;
  let previews: SeriesPreview[] | undefined;
  for (const site of await listSites(store, { name }, { limit: SEARCHED_SITES, after: undefined })) {
    if (site.timeZone !== timeZone || (site.record === null) !== (tables.length === 0)) continue;
    if (tables.length === 0) {
      if (isDeepStrictEqual(site.powerCurve, powerCurve)) return site.id;
      continue;
    }
    const stored = await listWindSeries(
      store,
      { siteId: site.id },
      { limit: tables.length + 1, after: undefined },
    );
    if (!previews) {
      previews = [];
      for (const table of tables) {
        const input = { ...withContent(upload, table), siteTimeZone: timeZone };
        previews.push(await requestThreads.run("previewSeriesFile", input).catch(inTable(table)));
      }
    }
    // The order counts, as it settles conflicts.
    const newestFirst = [...new Set(previews.map(({ digest }) => digest))].reverse();
    if (String(stored.map(({ digest }) => digest)) !== String(newestFirst)) continue;
    for (const [i, series] of previews.entries()) {
      const { warnings } = stored[newestFirst.indexOf(series.digest)];
      noteSeries(upload, tables[i], series, [...new Set([...series.report.warnings, ...warnings])]);
    }
    upload.note(key, `the site "${name}" holds these measurements already (${site.id})`);
    return site.id;
  }
  return undefined;
}

async function storeSite(upload: Upload, { tables, ...site }: WantedSite, key: string): Promise<string> {
  const { id: siteId } = await createSite(upload.store, site).catch(atKey(key));
  for (const table of tables) {
    const name = posix.basename(normalPath(table.reference.file));
    const series = await importWindSeries(upload, { ...withContent(upload, table), siteId, name }).catch(
      inTable(table),
    );
    noteSeries(upload, table, series, series.warnings);
  }
  if (tables.length > 0) upload.note(key, `stored as a new site "${site.name}" (${siteId})`);
  return siteId;
}

function noteSeries(
  upload: Upload,
  table: NamedTable,
  { report, hours, meanSpeed }: Pick<WindSeriesRow, "report" | "hours" | "meanSpeed">,
  warnings: string[],
): void {
  const parts = [
    table.reference.file,
    describeColumns(report),
    `every ${rounded(report.stepMinutes)} minutes`,
    describeSpan({ start: report.startMs, end: report.endMs }),
    describeRows(report),
    `${count(hours)} hours with a mean of ${rounded(meanSpeed)} m/s`,
  ];
  upload.note(table.key, parts.join(", "), warnings);
}

async function readCurve(
  upload: Upload,
  { powerCurve }: StudyFileFarm,
  key: string,
): Promise<PowerCurve | undefined> {
  if (powerCurve === "fitted") return undefined;
  if (!("file" in powerCurve)) return powerCurve;
  const table = { key, reference: powerCurve };
  const read = await upload.requestThreads
    .run("readCurveFile", withContent(upload, table))
    .catch(inTable(table));
  const parts = [
    powerCurve.file,
    describeColumns(read.report),
    describeCurve(read.powerCurve, read.ratedPowerMw),
  ];
  upload.note(key, parts.join(", "), read.report.warnings);
  return read.powerCurve;
}

async function fitCurve(
  upload: Upload,
  { siteId, isNew }: Pick<UploadedSite, "siteId" | "isNew">,
  { cutOutSpeed }: StudyFileFarm,
  key: string,
): Promise<PowerCurve> {
  const fit = await fitSiteScatter(upload, siteId, cutOutSpeed).catch(atKey(key));
  if (!fit)
    throw UserError.about(
      key,
      "cannot be fitted, as the measurements have no power; powerColumn names its column",
    );
  const { powerCurve, ratedPowerMw, pairs, pairsUsed, warnings } = fit;
  if (isNew) await changeSite(upload.store, { id: siteId, powerCurve });
  upload.note(
    key,
    `fitted to ${count(pairsUsed)} of ${count(pairs)} pairs, ${describeCurve(powerCurve, ratedPowerMw)}`,
    warnings,
  );
  return powerCurve;
}
