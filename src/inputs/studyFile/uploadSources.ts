import type { StudyFileSource } from "../../formats/studyFile/sourceKeys.ts";
import { count, percent } from "../../formats/text/numbers.ts";
import { counted } from "../../formats/text/phrases.ts";
import type { SourceModelRow } from "../../store/catalogue/sourceModels.ts";
import { BAND_LEVELS } from "../../uncertainty/scoring/scores.ts";
import { assertQuantileCount } from "../../uncertainty/sources/model/quantileMargins.ts";
import { UserError } from "../../userError.ts";
import type { ProblemInput, StoredSource } from "../day/storedProblem.ts";
import { readGridHistories } from "../sources/gridSources.ts";
import { createSourceModel, importScenarios, type SourceModelRequest } from "../sources/sourceModels.ts";
import { requireSource } from "../sources/sources.ts";
import { defaultSources, isFromFolder, storeFromFolder } from "./folderSources.ts";
import { readHourly } from "./readDayTables.ts";
import { inTable, type Upload, withContent } from "./upload.ts";
import { statedCapacity, uploadHistories } from "./uploadHistories.ts";

type SourceInputs = Pick<ProblemInput, "sourceModelId" | "sources">;

/** The model or the table of a study file's sources, and their places. `problem` is the rest of it, as far as it is read. */
export async function uploadSources(
  upload: Upload,
  problem: ProblemInput,
  hours: number | undefined,
): Promise<SourceInputs> {
  const { study } = upload;
  if (study.scenarios) return uploadScenarios(upload, study.scenarios);

  const needsFolder = study.sources?.some(isFromFolder) ?? true;
  const inFolder = needsFolder ? await readGridHistories(upload, problem.gridId) : [];
  const listed = study.sources ?? defaultSources(upload, problem, inFolder);
  if (listed.length === 0) {
    if (study.sourceModel) throw UserError.about("sourceModel", "is for sources, and the study has none");
    return {};
  }
  const uploaded = await uploadHistories(upload, listed);
  const members: SourceModelRequest["sources"] = [];
  for (const [i, source] of listed.entries()) {
    const key = `sources[${i}]`;
    if (source.quantiles) members.push(await readVendor(upload, source, key));
    else
      members.push({
        sourceId:
          uploaded.get(source) ?? source.sourceId ?? (await storeFromFolder(upload, source, inFolder, key)),
      });
  }
  const isDated = members.some(({ sourceId }) => sourceId !== undefined);
  const request = {
    ...study.sourceModel,
    sources: members,
    hours,
    operatingDate: isDated ? study.operatingDate : undefined,
  };
  const model = await createSourceModel(upload, request).catch((error: unknown) => {
    if (study.sources || !(error instanceof UserError) || !error.details.field?.startsWith("sources"))
      throw error;
    throw new UserError(
      `${error.message}. To take the folder's forecasts as certain, set "sources": []`,
      error.details,
    );
  });
  upload.note("sources", describeModel(model));
  return {
    sourceModelId: model.id,
    sources: listed.map((source, i) => placeOf(source, model.members[i].name)),
  };
}

function placeOf({ kind, bus, area, generator }: StudyFileSource, name: string): StoredSource {
  return { name, kind, bus, area, generator };
}

async function uploadScenarios(
  upload: Upload,
  reference: NonNullable<Upload["study"]["scenarios"]>,
): Promise<SourceInputs> {
  const { sources = [] } = upload.study;
  const table = { key: "scenarios", reference };
  const model = await importScenarios(upload, withContent(upload, table)).catch(inTable(table));
  const size = `${counted(model.scenarioCount ?? 0, "scenario")} of ${counted(model.hours, "hour")}`;
  upload.note(table.key, `${reference.file}, ${size} for ${listNames(model)}`);
  const places: StoredSource[] = [];
  for (const [i, source] of sources.entries()) {
    const stored =
      source.sourceId === undefined
        ? undefined
        : await requireSource(upload.store, source.sourceId, `sources[${i}].sourceId`);
    places.push(
      placeOf({ ...source, kind: stored?.kind ?? source.kind }, stored?.name ?? (source.name as string)),
    );
  }
  return { sourceModelId: model.id, sources: places };
}

async function readVendor(
  upload: Upload,
  source: StudyFileSource,
  key: string,
): Promise<SourceModelRequest["sources"][number]> {
  const { name, kind, matern, quantiles: given } = source as Required<StudyFileSource>;
  const quantiles: { p: number; mw: number[] }[] = [];
  assertQuantileCount(given.length, `${key}.quantiles`);
  for (const [k, { p, mw }] of given.entries())
    quantiles.push({ p, mw: (await readHourly(upload, `${key}.quantiles[${k}].mw`, mw)) as number[] });
  return { vendor: { name, kind, capacityMw: statedCapacity(upload, source, key), quantiles, matern } };
}

function listNames({ members }: SourceModelRow): string {
  return members.length > 6 ? counted(members.length, "source") : members.map(({ name }) => name).join(", ");
}

function describeModel(model: SourceModelRow): string {
  const { eigenvalues = [], varianceFraction, scores, members } = model;
  const days = members.flatMap(({ historyDays }) => historyDays ?? []);
  const span = [...new Set([Math.min(...days), Math.max(...days)])].map(count).join(" to ");
  const widest = BAND_LEVELS.length - 1;
  const [hours, totals] = [scores?.overall.hour, scores?.overall.dayTotal].map(
    (coverage) => coverage?.held[widest],
  );
  return [
    `one model of ${listNames(model)}${days.length > 0 ? `, learned from ${span} days` : ""}`,
    `${counted(eigenvalues.length, "mode")} with ${percent(varianceFraction)} of the variance`,
    scores &&
      hours !== undefined &&
      `over the last ${counted(scores.days, "day")} its 90% band held ${percent(hours)} of hours and ${percent(totals)} of days' totals`,
  ]
    .filter(Boolean)
    .join("; ");
}
