import type { StoredFarm } from "../../../inputs/day/storedProblem.ts";
import { type WindSource, windBands, windScenarios } from "../../../inputs/wind/windOutlook.ts";
import type { KlModelRow } from "../../../store/catalogue/klModels.ts";
import type { Resolvers } from "../../generated/resolvers.ts";
import { chargeValues, WEIGHTS } from "../../graphql/chargeValues.ts";
import type { Context } from "../../graphql/context.ts";
import { required } from "../../graphql/defineLoader.ts";
import { loadKlModel, loadSite } from "../../graphql/loaders.ts";
import { withoutNulls } from "../../graphql/withoutNulls.ts";

export const windScenarioResolvers: Resolvers = {
  KlModel: {
    windScenarios: async (model, args, context) =>
      draw(context, await ofModel(context, model, withoutNulls(args)), withoutNulls(args)),
    windBands: async (model, args, context) =>
      bands(context, await ofModel(context, model, withoutNulls(args)), withoutNulls(args)),
  },
  Farm: {
    windScenarios: async (farm, args, context) =>
      draw(context, await ofFarm(context, farm), withoutNulls(args)),
    windBands: async (farm, args, context) => bands(context, await ofFarm(context, farm), withoutNulls(args)),
  },
};

function bands(
  context: Context,
  source: WindSource,
  args: Parameters<typeof windBands>[2],
): ReturnType<typeof windBands> {
  chargeValues(context, WEIGHTS.windBands, "probabilities");
  return windBands(context.runtime, source, args);
}

function draw(
  context: Context,
  source: WindSource,
  { count = 10, seed = 1 }: { count?: number; seed?: number },
): ReturnType<typeof windScenarios> {
  chargeValues(context, count * source.model.meanLogSpeed.length, "count");
  return windScenarios(context.runtime, source, { count, seed });
}

async function ofModel(
  context: Context,
  { expansion, siteId }: KlModelRow,
  { powerCurve, capacityMw }: Omit<WindSource, "model">,
): Promise<WindSource> {
  const curve = powerCurve ?? (await required(loadSite(context, siteId))).powerCurve;
  return { model: expansion, powerCurve: curve ?? undefined, capacityMw };
}

async function ofFarm(
  context: Context,
  { klModelId, powerCurve, capacityMw }: StoredFarm,
): Promise<WindSource> {
  return { model: (await required(loadKlModel(context, klModelId))).expansion, powerCurve, capacityMw };
}
