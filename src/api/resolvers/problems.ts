import { compileWindField } from "../../wind/compileWindField.ts";
import { labelCoordinates } from "../../wind/windField.ts";
import type { Resolvers } from "../generated/resolvers.ts";
import { required } from "../graphql/defineLoader.ts";
import { loadGrid, loadKlModel } from "../loaders.ts";

export const problemResolvers: Resolvers = {
  Problem: {
    grid: ({ gridId }, _, context) => required(loadGrid(context, gridId)),
    hours: ({ windField }) => windField.hours,
    dimension: ({ windField }) => windField.dimension,
    coordinates({ windField }) {
      const { coordinatesByFarm } = compileWindField(windField);
      return labelCoordinates(windField).map(({ mode }, index) => ({
        index,
        mode,
        farms: [...coordinatesByFarm.keys()].filter((farm) => coordinatesByFarm[farm].includes(index)),
      }));
    },
  },
  Farm: {
    klModel: ({ klModelId }, _, context) => required(loadKlModel(context, klModelId)),
  },
};
