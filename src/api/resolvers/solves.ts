import { energyMwh, penaltyCost } from "../../dispatch/solution/solution.ts";
import { toRows } from "../../formats/surrogate/points.ts";
import { rowNames } from "../../inputs/day/rowNames.ts";
import { loadDay } from "../../inputs/problem/prepareLp.ts";
import { resolveDay } from "../../inputs/problem/resolveDay.ts";
import type { Details } from "../../runs/cache/packedSolutions.ts";
import { type Dispatch, solveDispatch } from "../../runs/study/solveDispatch.ts";
import { countSolves, countUnusedSolves, pruneSolves } from "../../store/work/solves.ts";
import type { Resolvers } from "../generated/resolvers.ts";
import { chargeValues } from "../graphql/chargeValues.ts";
import { required } from "../graphql/defineLoader.ts";
import { loadGridContent, loadSourceMap } from "../graphql/loaders.ts";
import { withoutNulls } from "../graphql/withoutNulls.ts";

export const solveResolvers: Resolvers = {
  Query: { solveCache: () => ({}) },
  Mutation: {
    solveDispatch: async (_, { problem, ...point }, { runtime }) =>
      solveDispatch(runtime, await resolveDay(runtime, withoutNulls(problem)), withoutNulls(point)),
    solveStudyDispatch: async (_, { studyId, ...point }, { runtime }) =>
      solveDispatch(runtime, await loadDay(runtime.store, studyId, "studyId"), withoutNulls(point)),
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
    surplusMw: detail("surplusMwByBus"),
    reserveMw: detail("reserveMw"),
    chargeMw: detail("chargeMw"),
    dischargeMw: detail("dischargeMw"),
    storedMwh: detail("storedMwh"),
    dcFlowMw: detail("dcFlowMw"),
    surplusMwh: ({ solution }) => energyMwh(solution.surplusMw),
    reserveShortfallMwh: ({ solution }) => energyMwh(solution.reserveShortfallMw),
    penaltyCost: ({ solution, lp }) => penaltyCost(solution, lp.penalties),
    warnings: ({ lp }) => lp.warnings,
    names: async ({ lp: { problem } }, _, context) =>
      rowNames(await required(loadGridContent(context, problem.gridId)), problem),
    async violations({ lp, availableMw, solution, details }, _, { runtime }) {
      const dispatch = { ...(await details()), cost: solution.cost };
      return runtime.requestThreads.run("validate", { lp, availableMw, dispatch });
    },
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
