import { assertUpload } from "../../../inputs/checks/assertUpload.ts";
import { deleteWindSeries, importWindSeries } from "../../../inputs/wind/windSeries.ts";
import { countWindSeries, listWindSeries, type WindSeriesRow } from "../../../store/catalogue/windSeries.ts";
import type { Resolvers } from "../../generated/resolvers.ts";
import { BY_ID, connection } from "../../graphql/connection.ts";
import { required } from "../../graphql/defineLoader.ts";
import { loadSite, loadWindSeries } from "../../graphql/loaders.ts";
import { withoutNulls } from "../../graphql/withoutNulls.ts";

export const windSeriesResolvers: Resolvers = {
  Query: {
    windSeries: (_, { id }, context) => loadWindSeries(context, id),
    windSeriesList: (_, { filter, ...args }, context) =>
      connection<WindSeriesRow, string>(context, args, {
        name: "windSeriesList",
        ...BY_ID,
        fetch: (page) => listWindSeries(context.runtime.store, filter ?? {}, page),
        count: () => countWindSeries(context.runtime.store, filter ?? {}),
      }),
    readWindSeries: (_, { input }, { runtime }) =>
      runtime.requestThreads.run("previewSeriesFile", assertUpload(runtime.limits, withoutNulls(input))),
  },
  Mutation: {
    importWindSeries: (_, { input }, { runtime }) => importWindSeries(runtime, withoutNulls(input)),
    deleteWindSeries: (_, { id }, { runtime }) => deleteWindSeries(runtime, id),
  },
  WindSeries: {
    site: ({ siteId }, _, context) => required(loadSite(context, siteId)),
  },
  WindRecord: {
    start: ({ startMs }) => new Date(startMs),
    end: ({ endMs }) => new Date(endMs),
    completeDays: ({ completeDaysByMonth }) => completeDaysByMonth.reduce((sum, days) => sum + days, 0),
  },
};
