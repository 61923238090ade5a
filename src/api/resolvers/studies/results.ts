import {
  cdf,
  cvar,
  cvarError,
  exceedance,
  histogram,
  quantile,
  quantileError,
  standardDeviationError,
} from "../../../estimators/statistics/costDistribution.ts";
import type { StudyResult } from "../../../runs/engine/runTask.ts";
import type { RunRow } from "../../../store/work/runs.ts";
import type { Resolvers } from "../../generated/resolvers.ts";
import { chargeValues } from "../../graphql/chargeValues.ts";
import type { Context } from "../../graphql/context.ts";
import { required } from "../../graphql/defineLoader.ts";
import { loadDay, loadResult, loadSurrogateOfStudy } from "../../graphql/loaders.ts";

const DEFAULT_BINS = 40;

export const resultResolvers: Resolvers = {
  Study: {
    quantile: fromResult(({ distribution }, { p }: { p: number }) => quantile(distribution, p)),
    cvar: fromResult(({ distribution }, { p }: { p: number }) => cvar(distribution, p)),
    quantileError: fromResult(({ distribution }, { p }: { p: number }) => quantileError(distribution, p)),
    cvarError: fromResult(({ distribution }, { p }: { p: number }) => cvarError(distribution, p)),
    standardDeviationError: fromResult(({ distribution }) => standardDeviationError(distribution)),
    cdf: fromResult(({ distribution }, { costs }: { costs: number[] }, context) => {
      chargeValues(context, costs.length, "costs");
      return costs.map((cost) => cdf(distribution, cost));
    }),
    histogram: fromResult(({ distribution }, { bins }: { bins: number | null }, context) => {
      chargeValues(context, bins ?? DEFAULT_BINS, "bins");
      return histogram(distribution, bins ?? DEFAULT_BINS);
    }),
    exceedanceProbability: fromResult(({ distribution }, { cost }: { cost: number }) =>
      exceedance(distribution, cost),
    ),
    risk: fromResult(({ risk }) => risk),
    async sobol(study, _, context) {
      const { sobol } = (await loadResult<StudyResult>(context, study)) ?? {};
      if (!sobol) return null;
      const farms = study.sourceModelId
        ? (await required(loadDay(context, study.id))).problem.farms.length
        : undefined;
      return { ...sobol, byFarm: sobol.byFarm.slice(0, farms), bySource: sobol.byFarm };
    },
    validation: fromResult(({ validation }) => validation),
    toleranceMet: fromResult(({ toleranceMet }) => toleranceMet),
    screenedCoordinates: fromResult(({ screenedCoordinates }) => screenedCoordinates),
    surrogate: ({ id, status }, _, context) =>
      status === "SUCCEEDED" ? loadSurrogateOfStudy(context, id) : null,
  },
};

function fromResult<Args, Value>(
  read: (result: StudyResult, args: Args, context: Context) => Value,
): (study: RunRow, args: Args, context: Context) => Promise<Value | undefined> {
  return async (study, args, context) => {
    const result = await loadResult<StudyResult>(context, study);
    return result && read(result, args, context);
  };
}
