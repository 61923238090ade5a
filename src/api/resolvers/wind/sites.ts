import { changeSite, createSite } from "../../../inputs/wind/sites.ts";
import { countSites, listSites, type SiteRow } from "../../../store/catalogue/sites.ts";
import { deleteUnused } from "../../../store/deletions.ts";
import type { Resolvers } from "../../generated/resolvers.ts";
import { BY_ID, childConnection, connection } from "../../graphql/connection.ts";
import { loadKlModel, loadSite, loadWindSeries } from "../../graphql/loaders.ts";
import { withoutNulls } from "../../graphql/withoutNulls.ts";

export const siteResolvers: Resolvers = {
  Query: {
    site: (_, { id }, context) => loadSite(context, id),
    sites: (_, { filter, ...args }, context) =>
      connection<SiteRow, string>(context, args, {
        name: "sites",
        ...BY_ID,
        fetch: (page) => listSites(context.runtime.store, filter ?? {}, page),
        count: () => countSites(context.runtime.store, filter ?? {}),
      }),
  },
  Mutation: {
    createSite: (_, { input }, { runtime }) => createSite(runtime.store, withoutNulls(input)),
    updateSite: (_, { input }, { runtime }) => changeSite(runtime.store, withoutNulls(input)),
    deleteSite: (_, { id }, { runtime }) => deleteUnused(runtime.store, "site", id),
  },
  Site: {
    windSeries: (site, args, context) =>
      childConnection(context, args, ["windSeriesOfSite", site.id], loadWindSeries),
    async fittedKlModel(site, _, context) {
      const newest = childConnection(context, { first: 1 }, ["fittedKlModelsOfSite", site.id], loadKlModel);
      return (await newest.nodes())[0];
    },
    klModels: (site, args, context) =>
      childConnection(context, args, ["klModelsOfSite", site.id], loadKlModel),
  },
};
