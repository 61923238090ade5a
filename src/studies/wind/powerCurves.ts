import type { FileContent } from "../../formats/fileContent.ts";
import type { PowerCurveOptions } from "../../formats/table/options.ts";
import { readRecord } from "../../store/windRecords.ts";
import { UserError } from "../../userError.ts";
import { assertWithin } from "../limits.ts";
import type { Runtime } from "../runtime.ts";
import { assertUpload } from "./assertUpload.ts";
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
  return requestThreads.run("fitScatter", {
    series: await readRecord(store, siteId, { scatter: true }),
    cutOutSpeed,
  });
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
  { store, limits, requestThreads }: Runtime,
  siteId: string,
  points: number,
): Promise<Scatter | null> {
  if (points < 1) throw UserError.about("points", `must be 1 or more, not ${points}`);
  assertWithin(limits, "points", points, "points is #", "points");
  return requestThreads.run("thinScatter", {
    series: await readRecord(store, siteId, { scatter: true }),
    points,
  });
}
