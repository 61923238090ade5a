import { basename } from "node:path";
import { isDeepStrictEqual } from "node:util";
import type { StudyFileFarm } from "../../formats/studyFile/studyFile.ts";
import { count, rounded } from "../../formats/text/numbers.ts";
import { UserError } from "../../userError.ts";
import {
  CURVE_QUERY,
  type Curve,
  type CurveTable,
  describeColumns,
  describeCurve,
  describeRows,
  describeSpan,
  SERIES_FIELDS,
  type SeriesSummary,
} from "../text/fileReports.ts";
import { atKey, inTable, type NamedTable, type Upload, withContent } from "./upload.ts";

export interface UploadedSite {
  siteId: string;
  isNew: boolean;
  timeZone: string;
  /** The farm's. A site that was stored before keeps its own. */
  powerCurve: Curve;
}

interface StoredSite {
  id: string;
  timeZone: string;
  powerCurve: Curve | null;
  windSeries: { totalCount: number; nodes: { digest: string; warnings: string[] }[] };
}

interface WantedSite {
  name: string;
  timeZone: string;
  tables: NamedTable[];
  /** Undefined if it is yet to be fitted. */
  powerCurve?: Curve;
}

/** Finds or stores a farm's site, with its measurements and power curve. A site that is found is never changed. */
export async function uploadSite(upload: Upload, farm: StudyFileFarm, key: string): Promise<UploadedSite> {
  const timeZone = farm.timeZone ?? upload.file.study.timeZone ?? "UTC";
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
  const { name, timeZone, tables, powerCurve } = wanted;
  const { sites } = await upload
    .client<{ sites: { nodes: StoredSite[] } }>(
      `query ($name: String, $series: Int) { sites(filter: { name: $name }) { nodes {
        id timeZone powerCurve { speed fraction } windSeries(first: $series) { totalCount nodes { digest warnings } }
      } } }`,
      { name, series: tables.length },
    )
    .catch(atKey(key));
  const candidates = sites.nodes.filter(
    (site) => site.timeZone === timeZone && site.windSeries.totalCount <= tables.length,
  );
  if (tables.length === 0)
    return candidates.find((site) => isDeepStrictEqual(site.powerCurve, powerCurve))?.id;
  if (!candidates.some((site) => site.windSeries.totalCount > 0)) return undefined;

  const previews: SeriesSummary[] = [];
  for (const table of tables) {
    const query = `query ($input: ReadWindSeriesInput!) { read: readWindSeries(input: $input) { ${SERIES_FIELDS} } }`;
    const input = { ...withContent(upload, table), siteTimeZone: timeZone };
    previews.push(
      (await upload.client<{ read: SeriesSummary }>(query, { input }).catch(inTable(table))).read,
    );
  }
  // The order counts, as it settles conflicts.
  const newestFirst = [...new Set(previews.map(({ digest }) => digest))].reverse();
  const site = candidates.find(({ windSeries }) =>
    isDeepStrictEqual(
      windSeries.nodes.map(({ digest }) => digest),
      newestFirst,
    ),
  );
  if (!site) return undefined;
  previews.forEach((series, i) => {
    const stored = site.windSeries.nodes[newestFirst.indexOf(series.digest)];
    noteSeries(upload, tables[i], series, [...new Set([...series.report.warnings, ...stored.warnings])]);
  });
  upload.note(key, `the site "${name}" holds these measurements already (${site.id})`);
  return site.id;
}

async function storeSite(upload: Upload, { tables, ...site }: WantedSite, key: string): Promise<string> {
  const { id: siteId } = await upload
    .create(
      "mutation ($input: CreateSiteInput!) { made: createSite(input: $input) { id } }",
      site,
      "deleteSite",
    )
    .catch(atKey(key));
  for (const table of tables) {
    const { series } = await upload
      .client<{ series: SeriesSummary & { warnings: string[] } }>(
        `mutation ($input: ImportWindSeriesInput!) { series: importWindSeries(input: $input) { ${SERIES_FIELDS} warnings } }`,
        { input: { ...withContent(upload, table), siteId, name: basename(table.reference.file) } },
      )
      .catch(inTable(table));
    noteSeries(upload, table, series, series.warnings);
  }
  if (tables.length > 0) upload.note(key, `stored as a new site "${site.name}" (${siteId})`);
  return siteId;
}

function noteSeries(upload: Upload, table: NamedTable, series: SeriesSummary, warnings: string[]): void {
  const { report } = series;
  const parts = [
    table.reference.file,
    describeColumns(report),
    `every ${rounded(report.stepMinutes)} minutes`,
    describeSpan(report),
    describeRows(report),
    `${count(series.hours)} hours with a mean of ${rounded(series.meanSpeed)} m/s`,
  ];
  upload.note(table.key, parts.join(", "), warnings);
}

async function readCurve(
  upload: Upload,
  { powerCurve }: StudyFileFarm,
  key: string,
): Promise<Curve | undefined> {
  if (powerCurve === "fitted") return undefined;
  if (!("file" in powerCurve)) return powerCurve;
  const table = { key, reference: powerCurve };
  const { read } = await upload
    .client<{ read: CurveTable }>(CURVE_QUERY, { input: withContent(upload, table) })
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
  { client, note }: Upload,
  { siteId, isNew }: Pick<UploadedSite, "siteId" | "isNew">,
  { cutOutSpeed }: StudyFileFarm,
  key: string,
): Promise<Curve> {
  const { site } = await client<{
    site: {
      fit: (Omit<CurveTable, "report"> & { pairs: number; pairsUsed: number; warnings: string[] }) | null;
    } | null;
  }>(
    `query ($siteId: ID!, $cutOutSpeed: Float) { site(id: $siteId) {
      fit: powerCurveFit(cutOutSpeed: $cutOutSpeed) { powerCurve { speed fraction } ratedPowerMw pairs pairsUsed warnings }
    } }`,
    { siteId, cutOutSpeed },
  ).catch(atKey(key));
  if (!site?.fit)
    throw UserError.about(
      key,
      "cannot be fitted, as the measurements have no power; powerColumn names its column",
    );
  const { powerCurve, ratedPowerMw, pairs, pairsUsed, warnings } = site.fit;
  if (isNew) {
    const mutation = "mutation ($input: UpdateSiteInput!) { updateSite(input: $input) { id } }";
    await client(mutation, { input: { id: siteId, powerCurve } });
  }
  note(
    key,
    `fitted to ${count(pairsUsed)} of ${count(pairs)} pairs, ${describeCurve(powerCurve, ratedPowerMw)}`,
    warnings,
  );
  return powerCurve;
}
