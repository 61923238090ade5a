import { excerpt } from "../../formats/bytes/fileError.ts";
import { changeRecord } from "../../store/catalogue/windRecords.ts";
import { findWindSeries, type WindSeriesRow } from "../../store/catalogue/windSeries.ts";
import { UserError } from "../../userError.ts";
import { assertUpload } from "../checks/assertUpload.ts";
import { assertName } from "../checks/labels.ts";
import type { InputContext } from "../context.ts";
import type { SeriesFile } from "../record/readSeriesFile.ts";
import { requireSite } from "./sites.ts";

const DEFAULT_NAME_LENGTH = 200;

export async function importWindSeries(
  { store, limits, requestThreads }: InputContext,
  { siteId, name, ...file }: SeriesFile & { siteId: string; name?: string },
): Promise<WindSeriesRow> {
  if (name !== undefined) assertName(name, "name");
  assertUpload(limits, file);
  const { timeZone } = await requireSite(store, siteId, "siteId");
  const read = await requestThreads.run("readSeriesFile", { ...file, siteTimeZone: timeZone });
  const { report, hourlyValues, digest } = read;

  const { id, isRepeat } = await changeRecord(store, siteId, async ({ series, add }) => {
    const same = series.find((stored) => stored.digest === digest);
    if (same) return { id: same.id, isRepeat: true };
    const { record, overlap, warnings } = await requestThreads.run("joinRecord", {
      series: [...series, { report, hourlyValues, scatter: [] }],
      timeZone,
    });
    const added = {
      ...read,
      name: storable(name ?? report.columns[0].name.slice(0, DEFAULT_NAME_LENGTH)),
      overlap,
      warnings: [...report.warnings, ...warnings].map(storable),
    };
    return { id: await add(added, record), isRepeat: false };
  });

  const [series] = await findWindSeries(store, [id]);
  if (!series) throw new UserError("The series has just been deleted", { code: "NOT_FOUND" });
  if (!isRepeat) return series;
  const repeat = `The site already has these measurements, as ${excerpt(series.name)}, so nothing changed.`;
  return { ...series, report, warnings: [...report.warnings, repeat] };
}

export async function deleteWindSeries({ store, requestThreads }: InputContext, id: string): Promise<string> {
  const [doomed] = await findWindSeries(store, [id]);
  if (!doomed) throw UserError.notFound("series", id, "id");
  const { timeZone } = await requireSite(store, doomed.siteId, "id");
  await changeRecord(store, doomed.siteId, async (locked) => {
    const series = locked.series.filter((stored) => stored.id !== id);
    if (series.length === locked.series.length) throw UserError.notFound("series", id, "id");
    const joined = series.length > 0 ? await requestThreads.run("joinRecord", { series, timeZone }) : null;
    await locked.remove(id, joined?.record ?? null);
  });
  return id;
}

/** A header comes from the file, and may hold what Postgres refuses as text. */
function storable(text: string): string {
  return text.replace(/[\0\p{Surrogate}]/gu, "\ufffd");
}
