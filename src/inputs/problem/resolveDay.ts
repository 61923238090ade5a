import { requireHourly } from "../../dispatch/problem/requirements.ts";
import { readGridSeries } from "../../store/catalogue/gridSeries.ts";
import type { GridRow } from "../../store/catalogue/grids.ts";
import { findKlModels } from "../../store/catalogue/klModels.ts";
import { findSites } from "../../store/catalogue/sites.ts";
import { requireSourceModel } from "../../store/catalogue/sourceModels.ts";
import { isLognormalWind, type SourceField } from "../../uncertainty/field/sourceField.ts";
import type { KlModel } from "../../uncertainty/kl/klModel.ts";
import { buildWindField } from "../../uncertainty/wind/windField.ts";
import { UserError } from "../../userError.ts";
import { assertUpload } from "../checks/assertUpload.ts";
import { assertName } from "../checks/labels.ts";
import { assertWithin, type Limits } from "../checks/limits.ts";
import type { InputContext } from "../context.ts";
import { sourceNames } from "../day/rowNames.ts";
import type { Day, ProblemInput, StoredFarm, StoredProblem } from "../day/storedProblem.ts";
import { loadGrid } from "./prepareLp.ts";
import { fieldWithModel, modelWarnings } from "./resolveSources.ts";

const DATED_HOURS = 24;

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
  assertSizes(limits, input);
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

function assertSizes(limits: Limits, input: ProblemInput): void {
  assertWithin(limits, "farms", input.farms?.length ?? 0, "The problem has # farms", "farms");
  assertWithin(limits, "sources", input.sources?.length ?? 0, "The problem has # sources", "sources");
  assertWithin(limits, "costSegments", input.costSegments ?? 0, "costSegments is #", "costSegments");
  if (input.commitmentFile) assertUpload(limits, input.commitmentFile, "commitmentFile.file");
  for (const list of ["profiles", "storage", "dcLines"] as const) {
    assertWithin(limits, "components", input[list]?.length ?? 0, `${list} has # entries`, list);
    for (const [i, { name }] of (input[list] ?? []).entries())
      if (name !== undefined) assertName(name, `${list}[${i}].name`);
  }
}

/** The horizon that is asked for, or else that of the grid's files, or else that of the first hourly input. */
export function horizonOf(
  input: Pick<ProblemInput, "hours" | "loadFactors" | "loads" | "commitment" | "profiles" | "reserveMw">,
  grid: Pick<GridRow, "format" | "hours">,
  windHours?: number,
): number | undefined {
  const { hours, loadFactors, loads = [], commitment = [], profiles = [] } = input;
  if (hours !== undefined && hours < 1) throw UserError.about("hours", `must be 1 or more, not ${hours}`);
  if (hours !== undefined && loadFactors) requireHourly(loadFactors, hours, "loadFactors");
  const gridHours = grid.hours ?? (grid.format === "RTS_GMLC" ? DATED_HOURS : undefined);
  const first =
    loads[0]?.factors ??
    loads[0]?.mw ??
    (windHours === undefined ? undefined : { length: windHours }) ??
    commitment[0]?.on ??
    profiles[0]?.maxMw ??
    input.reserveMw;
  const horizon = hours ?? loadFactors?.length ?? gridHours ?? first?.length;
  if (horizon === 0)
    throw UserError.about("loadFactors", "and the other hourly inputs need at least one hour");
  return horizon;
}

async function resolveFarms(
  { store }: InputContext,
  inputs: NonNullable<ProblemInput["farms"]>,
): Promise<{ farms: StoredFarm[]; models: KlModel[] }> {
  const stored = await findKlModels(
    store,
    inputs.map((farm) => farm.klModelId),
  );
  const sites = await findSites(
    store,
    stored.map((model) => model.siteId),
  );
  const models: KlModel[] = [];
  const farms = inputs.map(
    ({ name, klModelId, bus, capacityMw, replacesGenerators = false, powerCurve }, i) => {
      const model = stored.find(({ id }) => id === klModelId);
      const site = sites.find(({ id }) => id === model?.siteId);
      if (!model || !site) throw UserError.notFound("wind model", klModelId, `farms[${i}].klModelId`);
      const curve = powerCurve ?? site.powerCurve;
      if (!curve) {
        throw UserError.about(
          `farms[${i}].powerCurve`,
          `is needed, as the site ${JSON.stringify(site.name)} has none`,
        );
      }
      if (name !== undefined) assertName(name, `farms[${i}].name`);
      models.push(model.expansion);
      return { name: name ?? site.name, klModelId, bus, capacityMw, replacesGenerators, powerCurve: curve };
    },
  );
  return { farms, models };
}
