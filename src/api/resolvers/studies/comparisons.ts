import { cvar, quantile } from "../../../estimators/statistics/costDistribution.ts";
import { compareStudies } from "../../../runs/compare/compareStudies.ts";
import type { Resolvers } from "../../generated/resolvers.ts";
import { chargeValues, WEIGHTS } from "../../graphql/chargeValues.ts";

export const comparisonResolvers: Resolvers = {
  Query: {
    compareStudies(_, { ids }, context) {
      chargeValues(context, ids.length * WEIGHTS.comparedStudy, "ids");
      return compareStudies(context.runtime.store, ids);
    },
  },
  StudyComparison: { baseline: ({ baseline }) => baseline.row },
  StudyDifference: {
    study: ({ study }) => study.row,
    expectedCostDifference: ({ results }) => results?.cost.difference,
    expectedCostDifferenceError: ({ results }) => results?.cost.error,
    totalCostDifference: ({ results }) => results?.totalCostDifference,
    totalCostSignificant: ({ results }) => results?.totalCostSignificant,
    paired: ({ results }) => results?.cost.paired,
    significant: ({ results }) => results?.significant,
    sobolShifts: ({ results }) => results?.sobolShifts,
    standardDeviationDifference: ({ results }) => results?.of((result) => result.standardDeviation),
    quantileDifference: ({ results }, { p }) => results?.of(({ distribution }) => quantile(distribution, p)),
    cvarDifference: ({ results }, { p }) => results?.of(({ distribution }) => cvar(distribution, p)),
    lossOfLoadProbabilityDifference: ({ results }) =>
      results?.of(({ risk }) => risk.day.lossOfLoadProbability.value),
    energyNotServedDifferenceMwh: ({ results }) =>
      results?.of(({ risk }) => risk.day.energyNotServedMwh.value),
    curtailmentDifferenceMwh: ({ results }) => results?.of(({ risk }) => risk.day.curtailmentMwh.value),
  },
};
