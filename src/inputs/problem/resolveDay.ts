import { findKlModels } from "../../store/catalogue/klModels.ts";
import { findSites } from "../../store/catalogue/sites.ts";
import type { KlModel } from "../../uncertainty/kl/klModel.ts";
import { buildWindField } from "../../uncertainty/wind/windField.ts";
import { UserError } from "../../userError.ts";
import { assertName } from "../checks/labels.ts";
import { assertWithin } from "../checks/limits.ts";
import type { InputContext } from "../context.ts";
import type { Day, ProblemInput, StoredFarm, StoredProblem } from "../day/storedProblem.ts";

/** Fills in a problem's defaults and builds its wind. Its LP is checked apart, by `prepareLp`, as that takes longer. */
export async function resolveDay(context: InputContext, input: ProblemInput): Promise<Day> {
  const { limits } = context;
  const { loads = [], commitment = [], units = [], sharedModes = [], modeCorrelations = [] } = input;
  const { gridId, rampFractionPerHour, costSegments = 10, shedPenalty = 5000 } = input;
  assertWithin(limits, "farms", input.farms?.length ?? 0, "The problem has # farms", "farms");
  assertWithin(limits, "costSegments", costSegments, "costSegments is #", "costSegments");
  const { farms, models } = await resolveFarms(context, input.farms ?? []);

  const hourly =
    input.loadFactors ?? loads[0]?.factors ?? loads[0]?.mw ?? models[0]?.meanLogSpeed ?? commitment[0]?.on;
  const hours = hourly?.length ?? 1;
  assertWithin(limits, "hours", hours, "The horizon is # hours", "loadFactors");
  if (hours === 0) throw UserError.about("loadFactors", "and the other hourly inputs need at least one hour");
  const loadFactors = input.loadFactors ?? new Array<number>(hours).fill(1);

  const windField = buildWindField({
    farms: farms.map((farm, i) => ({ ...farm, model: models[i] })),
    sharedModes,
    modeCorrelations,
    hours,
  });
  assertWithin(limits, "dimension", windField.dimension, "The farms' modes make # coordinates", "farms");
  const problem: StoredProblem = {
    gridId,
    loadFactors,
    loads,
    farms,
    sharedModes,
    modeCorrelations,
    commitment,
    units,
    rampFractionPerHour,
    costSegments,
    shedPenalty,
  };
  return { problem, windField };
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
