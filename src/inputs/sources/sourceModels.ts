import { hash } from "node:crypto";
import type { FileContent } from "../../formats/bytes/fileContent.ts";
import type { TableOptions } from "../../formats/table/cells/options.ts";
import {
  type DatedScores,
  findSourceModelByDigest,
  insertSourceModel,
  requireSourceModel,
  type SourceModelRow,
} from "../../store/catalogue/sourceModels.ts";
import { HOURS_PER_DAY } from "../../uncertainty/hoursPerDay.ts";
import type { Truncation } from "../../uncertainty/kl/truncation.ts";
import type { SourceCorrelation } from "../../uncertainty/sources/dependence/statedCorrelations.ts";
import type { QuantileSource } from "../../uncertainty/sources/source.ts";
import { UserError } from "../../userError.ts";
import { VERSION } from "../../version.ts";
import { assertUpload } from "../checks/assertUpload.ts";
import { assertWithin } from "../checks/limits.ts";
import { withinField } from "../checks/withinField.ts";
import type { InputContext } from "../context.ts";
import type { FitInput, PackedSource } from "../history/fitHistories.ts";
import { dayNumber } from "../history/history.ts";
import { describeSource, requireSource, type SourceInput } from "./sources.ts";

export type VendorSource = Omit<SourceInput, "timeZone"> & Pick<QuantileSource, "quantiles" | "matern">;

export interface SourceModelRequest extends Truncation {
  operatingDate?: string;
  hours?: number;
  sources: { sourceId?: string; vendor?: VendorSource }[];
  correlations?: SourceCorrelation[];
}

const MAX_SCORED_DAYS = 731;

/** The same request of the same histories gives the model that is already stored. */
export async function createSourceModel(
  context: InputContext,
  request: SourceModelRequest,
): Promise<SourceModelRow> {
  const { store, limits, requestThreads } = context;
  const { operatingDate, correlations, modes, varianceFraction } = request;
  if (request.sources.length === 0) throw UserError.about("sources", "needs at least one source");
  assertWithin(limits, "sources", request.sources.length, "The model has # sources", "sources");
  assertWithin(limits, "dimension", modes ?? 0, "modes is #", "modes");
  for (const [i, { sources }] of (correlations ?? []).entries())
    assertWithin(limits, "sources", sources.length, `correlations[${i}] names # sources`, "correlations");
  if ((correlations?.length ?? 0) > request.sources.length ** 2)
    throw UserError.about("correlations", "has more entries than there are pairs of sources");
  const vendorHours = request.sources.find(({ vendor }) => vendor)?.vendor?.quantiles[0]?.mw.length;
  const hours = request.hours ?? vendorHours ?? HOURS_PER_DAY;
  if (hours < 1) throw UserError.about("hours", `must be 1 or more, not ${hours}`);
  assertWithin(limits, "hours", hours, "The horizon is # hours", "hours");

  const sources: ((PackedSource & { digest: string }) | QuantileSource)[] = [];
  for (const [i, { sourceId = "", vendor }] of request.sources.entries()) {
    const source = vendor
      ? { ...vendor, ...withinField(`sources[${i}]`, () => describeSource(vendor)) }
      : await requireSource(store, sourceId, `sources[${i}].sourceId`);
    if (sources.some(({ name }) => name === source.name))
      throw UserError.about(
        `sources[${i}]`,
        `has the name ${JSON.stringify(source.name)}, as an earlier source does`,
      );
    sources.push(source);
  }
  const learned = sources.filter((source) => "history" in source);
  if (learned.length > 0 && operatingDate === undefined)
    throw UserError.about("operatingDate", "is needed, as errors are learned from the days before it");
  const zones = [...new Set(learned.map(({ timeZone }) => timeZone))];
  if (zones.length > 1)
    throw UserError.about(
      "sources",
      `must share one time zone, so that their hours coincide, but have ${zones.join(" and ")}`,
    );

  const settings = { modes, varianceFraction, mostModes: limits.dimension };
  const input: FitInput = { sources, operatingDate, hours, correlations, settings };
  const named = sources.map((source) => ("history" in source ? [source.id, source.digest] : source));
  const digest = hash("sha256", JSON.stringify([VERSION, { ...input, sources: named }]));
  return (
    (await findSourceModelByDigest(store, digest)) ??
    insertSourceModel(store, { kind: "KL", digest, ...(await requestThreads.run("fitHistories", input)) })
  );
}

export async function importScenarios(
  { store, limits, requestThreads }: InputContext,
  input: TableOptions & { file: FileContent },
): Promise<SourceModelRow> {
  const read = await requestThreads.run("readScenarioFile", { ...assertUpload(limits, input), limits });
  return (await findSourceModelByDigest(store, read.digest)) ?? insertSourceModel(store, read);
}

/** Scores a model's sources and settings over any dates, on their histories as they now are. */
export async function scoreSourceModel(
  { store, limits, requestThreads }: InputContext,
  { id, from, to }: { id: string; from: string; to: string },
): Promise<DatedScores> {
  const days = dayNumber(to) - dayNumber(from) + 1;
  if (days < 1) throw UserError.about("to", `is ${to}, which is before from, ${from}`);
  if (days > MAX_SCORED_DAYS) {
    throw new UserError(`from and to span ${days} days; the most is ${MAX_SCORED_DAYS}`, {
      code: "LIMIT_EXCEEDED",
      field: "to",
    });
  }
  const { members, truncation } = await requireSourceModel(store, id, "id");
  const sources: PackedSource[] = [];
  for (const { sourceId } of members) if (sourceId) sources.push(await requireSource(store, sourceId, "id"));
  if (sources.length === 0) throw UserError.about("id", "names a model with no history to be scored on");
  const settings = { ...truncation, mostModes: limits.dimension };
  return requestThreads.run("scoreHistories", { sources, from, to, settings });
}

/** The same sources and settings for another day or horizon. A model that has anything but histories stays as it is. */
export async function refitSourceModel(
  context: InputContext,
  id: string,
  changes: Pick<SourceModelRequest, "operatingDate" | "hours">,
): Promise<string> {
  const model = await requireSourceModel(context.store, id, "sourceModelId");
  const { operatingDate = model.operatingDate, hours = model.hours } = changes;
  const isSame = operatingDate === model.operatingDate && hours === model.hours;
  if (isSame || model.members.some(({ sourceId }) => !sourceId)) return id;
  const sources = model.members.map(({ sourceId }) => ({ sourceId }));
  return (await createSourceModel(context, { ...model.truncation, operatingDate, hours, sources })).id;
}
