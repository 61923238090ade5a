import { createForecastKlModel } from "../../../inputs/wind/createForecastKlModel.ts";
import {
  countKlModels,
  type ForecastOrigin,
  type KlModelRow,
  kernelOf,
  listKlModels,
} from "../../../store/catalogue/klModels.ts";
import { deleteUnused } from "../../../store/deletions.ts";
import { cumulativeVarianceFractions } from "../../../uncertainty/kl/truncation.ts";
import { transformOf } from "../../../uncertainty/wind/speed/empiricalKlModel.ts";
import { speedWarnings } from "../../../uncertainty/wind/speed/speedWarnings.ts";
import type { Resolvers } from "../../generated/resolvers.ts";
import { BY_ID, connection } from "../../graphql/connection.ts";
import { required } from "../../graphql/defineLoader.ts";
import { loadKlModel, loadSite } from "../../graphql/loaders.ts";
import { withoutNulls } from "../../graphql/withoutNulls.ts";

export const klModelResolvers: Resolvers = {
  Query: {
    klModel: (_, { id }, context) => loadKlModel(context, id),
    klModels: (_, { filter, ...args }, context) =>
      connection<KlModelRow, string>(context, args, {
        name: "klModels",
        ...BY_ID,
        fetch: (page) => listKlModels(context.runtime.store, filter ?? {}, page),
        count: () => countKlModels(context.runtime.store, filter ?? {}),
      }),
  },
  Mutation: {
    createForecastKlModel: (_, { input }, { runtime }) => createForecastKlModel(runtime, withoutNulls(input)),
    deleteKlModel: (_, { id }, { runtime }) => deleteUnused(runtime.store, "klModel", id),
  },
  KlModel: {
    site: ({ siteId }, _, context) => required(loadSite(context, siteId)),
    hours: ({ expansion }) => expansion.meanLogSpeed.length,
    meanLogSpeed: ({ expansion }) => expansion.meanLogSpeed,
    transform: ({ expansion }) => transformOf(expansion),
    eigenvalues: ({ expansion }) => expansion.eigenvalues,
    modes: ({ expansion }) => expansion.modes,
    spectrum: ({ expansion }) => expansion.spectrum,
    varianceFraction: ({ expansion }) => expansion.varianceFraction,
    cumulativeVarianceFractions: ({ expansion }) => cumulativeVarianceFractions(expansion.spectrum),
    matern: (model) => kernelOf(model),
    sigmaLogSpeed: (model) => forecastOf(model)?.sigmaLogSpeed,
    sigmaPower: (model) => forecastOf(model)?.sigmaPower,
    maternFromKlModelId: (model) => forecastOf(model)?.maternFromKlModelId,
    forecastSpeed: (model) => forecastOf(model)?.forecastSpeed,
    forecastReport: (model) => forecastOf(model)?.forecastReport,
    fit: (model) => (model.kind === "EMPIRICAL" ? { ...model.origin, model } : null),
    warnings: ({ origin, expansion }) => [...origin.warnings, ...speedWarnings(expansion)],
  },
};

function forecastOf(model: KlModelRow): ForecastOrigin | undefined {
  return model.kind === "FORECAST" ? model.origin : undefined;
}
