import type { FileContent } from "../../formats/bytes/fileContent.ts";
import type { PowerCurveOptions } from "../../formats/table/cells/options.ts";
import { readRecord, type SeriesValues } from "../../store/catalogue/windRecords.ts";
import type { Store } from "../../store/connection/store.ts";
import { UserError } from "../../userError.ts";
import { assertUpload } from "../checks/assertUpload.ts";
import type { InputContext } from "../context.ts";
import type { Scatter } from "../record/joinScatter.ts";
import type { PowerCurveTable, ScatterFit } from "../tasks/windTasks.ts";
import { changeSite, requireSite } from "./sites.ts";

export async function importPowerCurve(
  { store, limits, requestThreads }: InputContext,
  siteId: string,
  input: PowerCurveOptions & { file: FileContent },
): Promise<PowerCurveTable> {
  const table = await requestThreads.run("readCurveFile", assertUpload(limits, input));
  await changeSite(store, { id: siteId, powerCurve: table.powerCurve }, "siteId");
  return table;
}

/** Null if none of the site's series has power. */
export async function fitSiteScatter(
  { store, requestThreads }: InputContext,
  siteId: string,
  cutOutSpeed: number | undefined,
): Promise<ScatterFit | null> {
  return withScatter(store, siteId, (series) => requestThreads.run("fitScatter", { series, cutOutSpeed }));
}

export async function adoptFittedCurve(
  context: InputContext,
  { siteId, cutOutSpeed }: { siteId: string; cutOutSpeed?: number },
): Promise<ScatterFit> {
  const { name } = await requireSite(context.store, siteId, "siteId");
  const fit = await fitSiteScatter(context, siteId, cutOutSpeed);
  if (!fit) {
    throw new UserError(
      `The site ${JSON.stringify(name)} has no measured power: import a series that has it, naming powerColumn if need be`,
      { field: "siteId" },
    );
  }
  await changeSite(context.store, { id: siteId, powerCurve: fit.powerCurve }, "siteId");
  return fit;
}

export async function sampleSiteScatter(
  { store, requestThreads }: InputContext,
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
