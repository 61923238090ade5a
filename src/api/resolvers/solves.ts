import { energyMwh } from "../../dispatch/solution/solution.ts";
import { toRows } from "../../formats/surrogate/points.ts";
import { loadDay } from "../../inputs/problem/prepareLp.ts";
import { resolveDay } from "../../inputs/problem/resolveDay.ts";
import type { Details } from "../../runs/cache/packedSolutions.ts";
import { type Dispatch, solveDispatch } from "../../runs/study/solveDispatch.ts";
import { countSolves, countUnusedSolves, pruneSolves } from "../../store/work/solves.ts";
import type { Resolvers } from "../generated/resolvers.ts";
import { chargeValues } from "../graphql/chargeValues.ts";
import { required } from "../graphql/defineLoader.ts";
import { loadSourceMap } from "../graphql/loaders.ts";
import { withoutNulls } from "../graphql/withoutNulls.ts";

export const solveResolvers: Resolvers = {
  Query: { solveCache: () => ({}) },
  Mutation: {
    solveDispatch: async (_, { problem, xi }, { runtime }) =>
      solveDispatch(runtime, await resolveDay(runtime, withoutNulls(problem)), xi ?? undefined),
    solveStudyDispatch: async (_, { studyId, xi }, { runtime }) =>
      solveDispatch(runtime, await loadDay(runtime.store, studyId, "studyId"), xi ?? undefined),
    pruneSolves: (_, __, { runtime }) => pruneSolves(runtime.store),
  },
  SolveCache: {
    totalCount: (_, __, { runtime }) => countSolves(runtime.store),
    unusedCount: (_, __, { runtime }) => countUnusedSolves(runtime.store),
  },
  Dispatch: {
    cost: ({ solution }) => solution.cost,
    costByHour: ({ solution }) => Array.from(solution.costByHour),
    shedMwh: ({ solution }) => energyMwh(solution.shedMw),
    curtailedMwh: ({ solution }) => energyMwh(solution.curtailedMw),
    availableMw: ({ availableMw, hours }) => toRows(availableMw, availableMw.length / hours),
    curtailedMw: detail("curtailedMwBySource"),
    prices: detail("prices"),
    shedMw: detail("shedMwByBus"),
    outputMw: detail("outputMw"),
    flowMw: detail("flowMw"),
  },
  Scenario: {
    xi: ({ xi }) => Array.from(xi),
    async availableMw({ runId, xi }, _, context) {
      const { wind } = await required(loadSourceMap(context, runId));
      chargeValues(context, wind.sources * wind.hours, "first");
      const availableMw = new Float64Array(wind.sources * wind.hours);
      wind.availableMw(xi, availableMw);
      return toRows(availableMw, wind.sources);
    },
  },
};

function detail(name: keyof Details): (dispatch: Dispatch) => Promise<number[][]> {
  return async ({ details, hours }) => {
    const table = (await details())[name];
    return toRows(table, table.length / hours);
  };
}
