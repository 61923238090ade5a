import { readGridSeries } from "../../store/catalogue/gridSeries.ts";
import { requireSourceModel } from "../../store/catalogue/sourceModels.ts";
import { isLognormalWind, type SourceField } from "../../uncertainty/field/sourceField.ts";
import { buildWindField } from "../../uncertainty/wind/windField.ts";
import { UserError } from "../../userError.ts";
import { assertProblemSize } from "../checks/assertProblemSize.ts";
import { assertUpload } from "../checks/assertUpload.ts";
import { assertWithin } from "../checks/limits.ts";
import type { InputContext } from "../context.ts";
import { sourceNames } from "../day/rowNames.ts";
import type { Day, ProblemInput, StoredProblem } from "../day/storedProblem.ts";
import { horizonOf } from "./horizonOf.ts";
import { loadGrid } from "./prepareLp.ts";
import { resolveFarms } from "./resolveFarms.ts";
import { fieldWithModel, modelWarnings } from "./resolveSources.ts";

export interface ResolvedDay extends Day {
  /** What was read of `commitmentFile`. */
  commitmentSummary?: string;
}

/**
 * Fills in a problem's defaults and builds its map from ξ to MW. Its LP is checked apart, by `prepareLp`, as that takes longer.
 * `studyDate` stands in for its `operatingDate`, and is stored only if the day depends on it.
 */
export async function resolveDay(
  context: InputContext,
  input: ProblemInput,
  studyDate?: string,
): Promise<ResolvedDay> {
  const { store, limits, requestThreads } = context;
  const { gridId, loads = [], sharedModes = [], modeCorrelations = [], costSegments = 10 } = input;
  assertProblemSize(limits, input);
  if (input.commitmentFile) assertUpload(limits, input.commitmentFile, "commitmentFile.file");
  const { farms, models } = await resolveFarms(context, input.farms ?? []);
  const { gridDocument, ...grid } = await loadGrid(store, gridId);
  const { sourceModelId, commitmentFile } = input;
  const model =
    sourceModelId === undefined ? undefined : await requireSourceModel(store, sourceModelId, "sourceModelId");
  if (!model && input.sources?.length)
    throw UserError.about("sourceModelId", "is needed, as the problem has sources");
  const { operatingDate = studyDate ?? model?.operatingDate } = input;
  if (model?.operatingDate && model.operatingDate !== operatingDate)
    throw UserError.about(
      "sourceModelId",
      `names a model of ${model.operatingDate}, but the day is ${operatingDate}`,
    );
  const knownHours = horizonOf(input, grid, models[0]?.meanLogSpeed.length) ?? model?.hours;
  assertWithin(
    limits,
    "hours",
    knownHours ?? 1,
    "The horizon is # hours",
    input.hours ? "hours" : "loadFactors",
  );

  const dayMs = Date.parse(operatingDate ?? "1970-01-01");
  const isFolder = grid.format === "RTS_GMLC";
  const { table, connected, ...settled } = await requestThreads.run("settleDay", {
    gridDocument,
    forecasts: isFolder ? await readGridSeries(store, gridId, "FORECAST", dayMs, knownHours ?? 1) : [],
    hours: knownHours,
    limits,
    operatingDate,
    commitmentFile,
    commitment: input.commitment,
    units: input.units,
    profiles: input.profiles,
    loadFactors: input.loadFactors,
    shedPenalty: input.shedPenalty,
    sources: model && {
      members: model.members,
      given: input.sources ?? [],
      farmNames: model.kind === "TABLE" ? farms.map(({ name }) => name) : undefined,
    },
  });
  const ofFarms = buildWindField({
    farms: farms.map((farm, i) => ({ ...farm, model: models[i] })),
    sharedModes,
    modeCorrelations,
    hours: settled.loadFactors.length,
  });
  const field: SourceField =
    model && connected ? await fieldWithModel(store, ofFarms, model, connected.places) : ofFarms;
  const whose = model ? "farms' and sources'" : "farms'";
  assertWithin(limits, "dimension", field.dimension, `The ${whose} modes make # coordinates`, "farms");
  const problem: StoredProblem & Record<keyof StoredProblem, unknown> = {
    gridId,
    loadFactors: settled.loadFactors,
    loads,
    farms,
    sourceModelId,
    sources: connected?.sources,
    sharedModes,
    modeCorrelations,
    commitment: settled.commitment,
    units: settled.units,
    rampFractionPerHour: input.rampFractionPerHour,
    costSegments,
    shedPenalty: settled.shedPenalty,
    operatingDate: isFolder || model?.operatingDate ? operatingDate : input.operatingDate,
    profiles: settled.profiles,
    storage: input.storage,
    dcLines: input.dcLines,
    useDcLines: input.useDcLines,
    surplusPenalty: input.surplusPenalty,
    reserveMw: input.reserveMw,
    reservePenalty: input.reservePenalty,
    own: settled.own,
    awaitsCommitment: undefined,
    warnings: model ? [...(table?.warnings ?? []), ...modelWarnings(model, field.hours)] : table?.warnings,
  };
  const windField = isLognormalWind(field) ? field : { ...field, names: sourceNames(problem) };
  return { problem, windField, commitmentSummary: table?.summary };
}
