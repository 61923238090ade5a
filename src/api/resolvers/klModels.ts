import { deleteUnused } from "../../store/deletions.ts";
import { countKlModels, type KlModelRow, listKlModels } from "../../store/klModels.ts";
import { createForecastKlModel } from "../../studies/createForecastKlModel.ts";
import type { Resolvers } from "../generated/resolvers.ts";
import { BY_ID, connection } from "../graphql/connection.ts";
import { required } from "../graphql/defineLoader.ts";
import { withoutNulls } from "../graphql/withoutNulls.ts";
import { loadKlModel, loadSite } from "../loaders.ts";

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
    eigenvalues: ({ expansion }) => expansion.eigenvalues,
    modes: ({ expansion }) => expansion.modes,
    spectrum: ({ expansion }) => expansion.spectrum,
    varianceFraction: ({ expansion }) => expansion.varianceFraction,
    matern: ({ origin }) => origin.matern,
    sigmaLogSpeed: ({ origin }) => origin.sigmaLogSpeed,
    forecastSpeed: ({ origin }) => origin.forecastSpeed,
  },
};
