import { reservePenaltyOf } from "../../dispatch/model/dayModel.ts";
import { buildNetwork } from "../../dispatch/model/schedule/network.ts";
import { scheduleLoads } from "../../dispatch/model/schedule/scheduleLoads.ts";
import { loadOwners } from "../../dispatch/model/schedule/scheduleSources.ts";
import { dcLinesOf } from "../../dispatch/model/schedule/scheduleTransfers.ts";
import { toDispatchProblem } from "../../inputs/day/lpSource.ts";
import { sourceNames } from "../../inputs/day/rowNames.ts";
import { compileField } from "../../uncertainty/field/compileField.ts";
import { mwAt } from "../../uncertainty/field/mwAt.ts";
import { forecastMw, mwBands } from "../../uncertainty/field/outlook.ts";
import type { SourceField } from "../../uncertainty/field/sourceField.ts";
import { labelCoordinates } from "../../uncertainty/wind/windField.ts";
import type { Resolvers } from "../generated/resolvers.ts";
import { chargeValues } from "../graphql/chargeValues.ts";
import type { Context } from "../graphql/context.ts";
import { required } from "../graphql/defineLoader.ts";
import { loadGrid, loadGridContent, loadKlModel, loadSourceModel } from "../graphql/loaders.ts";

export const problemResolvers: Resolvers = {
  Problem: {
    grid: ({ gridId }, _, context) => required(loadGrid(context, gridId)),
    async demandMw(problem, _, context) {
      const grid = await required(loadGridContent(context, problem.gridId));
      chargeValues(context, grid.buses.length, "first");
      const [day, network] = [toDispatchProblem(grid, problem), buildNetwork(grid)];
      const owners = loadOwners(day, network);
      const ofSources = (problem.sources ?? []).flatMap(({ kind }, s) =>
        kind === "LOAD" ? [forecastMw(problem.windField, problem.farms.length + s)] : [],
      );
      return scheduleLoads(day, network).map(
        (mw, hour) =>
          mw.reduce((sum, each, bus) => (owners[bus] < 0 ? sum + each : sum), 0) +
          ofSources.reduce((sum, forecast) => sum + forecast[hour], 0),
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
    sourceModel: ({ sourceModelId: id }, _, context) => (id ? required(loadSourceModel(context, id)) : null),
    sources: ({ farms, sources = [], windField }) =>
      sources.map((source, s) => ({ ...source, field: windField, row: farms.length + s })),
    sourceNames,
    availableMw({ windField }, { xi }, context) {
      const map = compileField(windField);
      const { sources, hours } = map;
      chargeValues(context, sources * hours + xi.length, "xi");
      const mw = mwAt(map, xi);
      return Array.from({ length: sources }, (_, row) => [...mw.subarray(row * hours, (row + 1) * hours)]);
    },
    coordinates({ windField, farms }, _, context) {
      const { dimension, sources, coordinatesBySource } = compileField(windField);
      chargeValues(context, (dimension * (sources - farms.length)) / 10, "coordinates");
      const ofFarms = labelCoordinates(windField);
      return Array.from({ length: dimension }, (_, index) => {
        const moved = [...coordinatesBySource.keys()].filter((row) =>
          coordinatesBySource[row].includes(index),
        );
        return {
          index,
          mode: ofFarms[index]?.mode ?? index - ofFarms.length,
          farms: moved.filter((row) => row < farms.length),
          sources: moved.map((row) => row - farms.length).filter((source) => source >= 0),
        };
      });
    },
  },
  ProblemSource: {
    forecastMw: ({ field, row }, _, context) => forecastMw(charged(context, field, 1), row),
    bands: ({ field, row }, { probabilities }, context) =>
      mwBands(charged(context, field, probabilities?.length ?? 0), row, probabilities ?? []),
  },
  Farm: {
    klModel: ({ klModelId }, _, context) => required(loadKlModel(context, klModelId)),
  },
};

/** A table's figures take a pass over its scenarios. */
function charged(context: Context, field: SourceField, lists: number): SourceField {
  chargeValues(context, field.hours * (lists + (field.table?.weights.length ?? 0) / 20), "sources");
  return field;
}
