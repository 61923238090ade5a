import { requireHourly } from "../../dispatch/problem/requirements.ts";
import { readGridSeries } from "../../store/catalogue/gridSeries.ts";
import type { GridRow } from "../../store/catalogue/grids.ts";
import { findKlModels } from "../../store/catalogue/klModels.ts";
import { findSites } from "../../store/catalogue/sites.ts";
import type { KlModel } from "../../uncertainty/kl/klModel.ts";
import { buildWindField } from "../../uncertainty/wind/windField.ts";
import { UserError } from "../../userError.ts";
import { assertUpload } from "../checks/assertUpload.ts";
import { assertName } from "../checks/labels.ts";
import { assertWithin, type Limits } from "../checks/limits.ts";
import type { InputContext } from "../context.ts";
import type { Day, ProblemInput, StoredFarm, StoredProblem } from "../day/storedProblem.ts";
import { loadGrid } from "./prepareLp.ts";

const DATED_HOURS = 24;

export interface ResolvedDay extends Day {
  /** What was read of `commitmentFile`. */
  commitmentSummary?: string;
}

/**
 * Fills in a problem's defaults and builds its wind. Its LP is checked apart, by `prepareLp`, as that takes longer.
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
  const { operatingDate = studyDate, commitmentFile } = input;
  const knownHours = horizonOf(input, grid, models[0]?.meanLogSpeed);
  assertWithin(
    limits,
    "hours",
    knownHours ?? 1,
    "The horizon is # hours",
    input.hours ? "hours" : "loadFactors",
  );

  const dayMs = Date.parse(operatingDate ?? "1970-01-01");
  const isFolder = grid.format === "RTS_GMLC";
  const { table, ...settled } = await requestThreads.run("settleDay", {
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
  });
  const windField = buildWindField({
    farms: farms.map((farm, i) => ({ ...farm, model: models[i] })),
    sharedModes,
    modeCorrelations,
    hours: settled.loadFactors.length,
  });
  assertWithin(limits, "dimension", windField.dimension, "The farms' modes make # coordinates", "farms");
  const problem: StoredProblem & Record<keyof StoredProblem, unknown> = {
    gridId,
    loadFactors: settled.loadFactors,
    loads,
    farms,
    sharedModes,
    modeCorrelations,
    commitment: settled.commitment,
    units: settled.units,
    rampFractionPerHour: input.rampFractionPerHour,
    costSegments,
    shedPenalty: settled.shedPenalty,
    operatingDate: isFolder ? operatingDate : input.operatingDate,
    profiles: settled.profiles,
    storage: input.storage,
    dcLines: input.dcLines,
    useDcLines: input.useDcLines,
    surplusPenalty: input.surplusPenalty,
    reserveMw: input.reserveMw,
    reservePenalty: input.reservePenalty,
    own: settled.own,
    warnings: table?.warnings,
  };
  return { problem, windField, commitmentSummary: table?.summary };
}

function assertSizes(limits: Limits, input: ProblemInput): void {
  assertWithin(limits, "farms", input.farms?.length ?? 0, "The problem has # farms", "farms");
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
  windHours?: unknown[],
): number | undefined {
  const { hours, loadFactors, loads = [], commitment = [], profiles = [] } = input;
  if (hours !== undefined && hours < 1) throw UserError.about("hours", `must be 1 or more, not ${hours}`);
  if (hours !== undefined && loadFactors) requireHourly(loadFactors, hours, "loadFactors");
  const gridHours = grid.hours ?? (grid.format === "RTS_GMLC" ? DATED_HOURS : undefined);
  const first =
    loads[0]?.factors ??
    loads[0]?.mw ??
    windHours ??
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
