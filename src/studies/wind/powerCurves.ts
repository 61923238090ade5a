import type { FileContent } from "../../formats/fileContent.ts";
import type { PowerCurveOptions } from "../../formats/table/options.ts";
import type { Store } from "../../store/openStore.ts";
import { readRecord, type SeriesValues } from "../../store/windRecords.ts";
import { UserError } from "../../userError.ts";
import { assertUpload } from "../assertUpload.ts";
import type { Runtime } from "../runtime.ts";
import type { Scatter } from "./record/joinScatter.ts";
import { changeSite, requireSite } from "./sites.ts";
import type { PowerCurveTable, ScatterFit } from "./windTasks.ts";

export async function importPowerCurve(
  { store, limits, requestThreads }: Runtime,
  siteId: string,
  input: PowerCurveOptions & { file: FileContent },
): Promise<PowerCurveTable> {
  const table = await requestThreads.run("readCurveFile", assertUpload(limits, input));
  await changeSite(store, { id: siteId, powerCurve: table.powerCurve }, "siteId");
  return table;
}

/** Null if none of the site's series has power. */
export async function fitSiteScatter(
  { store, requestThreads }: Runtime,
  siteId: string,
  cutOutSpeed: number | undefined,
): Promise<ScatterFit | null> {
  return withScatter(store, siteId, (series) => requestThreads.run("fitScatter", { series, cutOutSpeed }));
}

export async function adoptFittedCurve(
  runtime: Runtime,
  { siteId, cutOutSpeed }: { siteId: string; cutOutSpeed?: number },
): Promise<ScatterFit> {
  const { name } = await requireSite(runtime.store, siteId, "siteId");
  const fit = await fitSiteScatter(runtime, siteId, cutOutSpeed);
  if (!fit) {
    throw new UserError(
      `The site ${JSON.stringify(name)} has no measured power: import a series that has it, naming powerColumn if need be`,
      { field: "siteId" },
    );
  }
  await changeSite(runtime.store, { id: siteId, powerCurve: fit.powerCurve }, "siteId");
  return fit;
}

export async function sampleSiteScatter(
  { store, requestThreads }: Runtime,
  siteId: string,
  points: number,
): Promise<Scatter | null> {
  if (points < 1) throw UserError.about("points", `must be 1 or more, not ${points}`);
  return withScatter(store, siteId, (series) => requestThreads.run("thinScatter", { series, points }));
}

const lastTurns = new WeakMap<Store, Promise<unknown>>();

/** One site at a time, as a scatter takes megabytes and one query can ask for that of every site. */
function withScatter<T>(
  store: Store,
  siteId: string,
  work: (series: SeriesValues[]) => Promise<T>,
): Promise<T> {
  const result = Promise.resolve(lastTurns.get(store)).then(async () =>
    work(await readRecord(store, siteId, { scatter: true })),
  );
  lastTurns.set(
    store,
    result.then(
      () => {},
      () => {},
    ),
  );
  return result;
}
