import { reservePenaltyOf } from "../../dispatch/model/dayModel.ts";
import { buildNetwork } from "../../dispatch/model/schedule/network.ts";
import { scheduleLoads } from "../../dispatch/model/schedule/scheduleLoads.ts";
import { dcLinesOf } from "../../dispatch/model/schedule/scheduleTransfers.ts";
import { compileWindField } from "../../uncertainty/wind/compileWindField.ts";
import { labelCoordinates } from "../../uncertainty/wind/windField.ts";
import type { Resolvers } from "../generated/resolvers.ts";
import { chargeValues } from "../graphql/chargeValues.ts";
import { required } from "../graphql/defineLoader.ts";
import { loadGrid, loadGridContent, loadKlModel } from "../graphql/loaders.ts";

export const problemResolvers: Resolvers = {
  Problem: {
    grid: ({ gridId }, _, context) => required(loadGrid(context, gridId)),
    async demandMw(problem, _, context) {
      const grid = await required(loadGridContent(context, problem.gridId));
      chargeValues(context, grid.buses.length, "first");
      return scheduleLoads({ ...problem, grid }, buildNetwork(grid)).map((mw) =>
        mw.reduce((sum, each) => sum + each, 0),
      );
    },
    profiles: ({ profiles }) => profiles ?? [],
    storage: ({ storage }) => storage ?? [],
    useDcLines: ({ useDcLines }) => useDcLines ?? false,
    reservePenalty: reservePenaltyOf,
    dcLines: async (problem, _, context) =>
      dcLinesOf({ ...problem, grid: await required(loadGridContent(context, problem.gridId)) }),
    hours: ({ windField }) => windField.hours,
    dimension: ({ windField }) => windField.dimension,
    coordinates({ windField }) {
      const { coordinatesBySource } = compileWindField(windField);
      return labelCoordinates(windField).map(({ mode }, index) => ({
        index,
        mode,
        farms: [...coordinatesBySource.keys()].filter((farm) => coordinatesBySource[farm].includes(index)),
      }));
    },
  },
  Farm: {
    klModel: ({ klModelId }, _, context) => required(loadKlModel(context, klModelId)),
  },
};
