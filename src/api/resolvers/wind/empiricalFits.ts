import type { FittedModel } from "../../../inputs/tasks/windTasks.ts";
import { fitKlModel } from "../../../inputs/wind/fitKlModel.ts";
import { windDependence } from "../../../inputs/wind/windDependence.ts";
import type { KlModelRow } from "../../../store/catalogue/klModels.ts";
import { proposeSharedModes } from "../../../uncertainty/wind/dependence/proposeSharedModes.ts";
import type { Resolvers } from "../../generated/resolvers.ts";
import type { Context } from "../../graphql/context.ts";
import { required } from "../../graphql/defineLoader.ts";
import { loadKlModelDays } from "../../graphql/loaders.ts";
import { withoutNulls } from "../../graphql/withoutNulls.ts";

export const empiricalFitResolvers: Resolvers = {
  Query: {
    windDependence: (_, args, { runtime }) => windDependence(runtime, withoutNulls(args)),
  },
  Mutation: {
    fitKlModel: (_, { input }, { runtime }) => fitKlModel(runtime, withoutNulls(input)),
  },
  EmpiricalFit: {
    days: async ({ model }, _, context) =>
      context.runtime.requestThreads.run("projectDays", await withDays(context, model)),
    async rebuildDay({ model }, args, context) {
      const choice = { date: args.date, modes: args.modes ?? model.expansion.modes.length };
      const input = { ...(await withDays(context, model)), ...choice };
      return { ...choice, ...(await context.runtime.requestThreads.run("rebuildStoredDay", input)) };
    },
    async xiDistributions({ model }, _, context) {
      const byMode = await context.runtime.requestThreads.run(
        "xiDistributions",
        await withDays(context, model),
      );
      return byMode.map((distribution, mode) => ({ mode, ...distribution }));
    },
  },
  WindDependence: {
    sharedModes: ({ pairs }, { threshold }) => proposeSharedModes(pairs, threshold),
    modeCorrelations: ({ sites }, { sharedModes }, { runtime }) =>
      runtime.requestThreads.run("modeCorrelations", { sites, sharedModes: sharedModes ?? [] }),
  },
  PairDependence: {
    farms: ({ sites }) => sites,
  },
};

async function withDays(context: Context, { id, expansion }: KlModelRow): Promise<FittedModel> {
  return { expansion, days: (await required(loadKlModelDays(context, id))).days };
}
