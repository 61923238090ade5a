import { fieldOfModel } from "../../../inputs/sources/fieldOfModel.ts";
import {
  createSourceModel,
  importScenarios,
  scoreSourceModel,
} from "../../../inputs/sources/sourceModels.ts";
import {
  countSourceModels,
  findSourceModelDocuments,
  listSourceModels,
  type SourceModelRow,
} from "../../../store/catalogue/sourceModels.ts";
import { deleteUnused } from "../../../store/deletions.ts";
import { forecastMw, mwBands } from "../../../uncertainty/field/outlook.ts";
import type { SourceField } from "../../../uncertainty/field/sourceField.ts";
import type { Resolvers } from "../../generated/resolvers.ts";
import { chargeValues } from "../../graphql/chargeValues.ts";
import { BY_ID, connection } from "../../graphql/connection.ts";
import type { Context } from "../../graphql/context.ts";
import { defineRowLoader, required } from "../../graphql/defineLoader.ts";
import { loadSource, loadSourceModel } from "../../graphql/loaders.ts";
import { withoutNulls } from "../../graphql/withoutNulls.ts";

const loadDocument = defineRowLoader(
  async (store, ids) =>
    (await findSourceModelDocuments(store, ids)).map(({ id, document }) => ({
      id,
      content: JSON.parse(document),
    })),
  { immutable: true },
);

export const sourceModelResolvers: Resolvers = {
  Query: {
    sourceModel: (_, { id }, context) => loadSourceModel(context, id),
    sourceModels: (_, args, context) =>
      connection<SourceModelRow, string>(context, args, {
        name: "sourceModels",
        ...BY_ID,
        fetch: (page) => listSourceModels(context.runtime.store, args.filter ?? {}, page),
        count: () => countSourceModels(context.runtime.store, args.filter ?? {}),
      }),
  },
  Mutation: {
    fitSourceModel: (_, { input }, { runtime }) => createSourceModel(runtime, withoutNulls(input)),
    importScenarios: (_, { input }, { runtime }) => importScenarios(runtime, withoutNulls(input)),
    scoreSourceModel: (_, args, { runtime }) => scoreSourceModel(runtime, args),
    deleteSourceModel: (_, { id }, { runtime }) => deleteUnused(runtime.store, "sourceModel", id),
  },
  SourceModel: {
    sources: (model) => model.members.map((member, place) => ({ ...member, model, place })),
  },
  ModelSource: {
    source: ({ sourceId }, _, context) => (sourceId ? loadSource(context, sourceId) : null),
    forecastMw: async ({ model, place }, _, context) =>
      forecastMw(await loadField(context, model, 1, "sources"), place),
    async bands({ model, place }, { probabilities }, context) {
      const wanted = probabilities ?? [];
      return mwBands(await loadField(context, model, wanted.length, "probabilities"), place, wanted);
    },
  },
  BandCoverage: {
    held50: ({ held }) => held[0],
    held80: ({ held }) => held[1],
    held90: ({ held }) => held[2],
  },
};

/** Charges for `lists` of hourly values, and for one source's share of the work of reading the model. */
async function loadField(
  context: Context,
  model: SourceModelRow,
  lists: number,
  field: string,
): Promise<SourceField> {
  const size = model.scenarioCount ?? model.eigenvalues?.length ?? 0;
  chargeValues(context, model.hours * (lists + size / 20), field);
  return fieldOfModel(model, (await required(loadDocument(context, model.id))).content);
}
