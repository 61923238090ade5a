import { readFileSync } from "node:fs";
import { makeExecutableSchema } from "@graphql-tools/schema";
import type { GraphQLSchema } from "graphql";
import { VERSION } from "../../version.ts";
import type { Resolvers } from "../generated/resolvers.ts";
import { guardRootFields } from "../graphql/guardRootFields.ts";
import { scalars } from "../graphql/scalars.ts";
import { backtestResolvers } from "../resolvers/backtests/backtests.ts";
import { settlementResolvers } from "../resolvers/backtests/settlements.ts";
import { gridResolvers } from "../resolvers/grids.ts";
import { hourlyTableResolvers } from "../resolvers/hourlyTables.ts";
import { problemResolvers } from "../resolvers/problems.ts";
import { solveResolvers } from "../resolvers/solves.ts";
import { sourceModelResolvers } from "../resolvers/sources/sourceModels.ts";
import { sourceResolvers } from "../resolvers/sources/sources.ts";
import { analysisResolvers } from "../resolvers/studies/analyses.ts";
import { choiceResolvers } from "../resolvers/studies/choices.ts";
import { comparisonResolvers } from "../resolvers/studies/comparisons.ts";
import { dispatchStatisticsResolvers } from "../resolvers/studies/dispatchStatistics.ts";
import { methodResolvers } from "../resolvers/studies/methods.ts";
import { resultResolvers } from "../resolvers/studies/results.ts";
import { studyResolvers } from "../resolvers/studies/studies.ts";
import { studyFileResolvers } from "../resolvers/studies/studyFiles.ts";
import { studyListResolvers } from "../resolvers/studies/studyLists.ts";
import { surrogateResolvers } from "../resolvers/surrogates.ts";
import { empiricalFitResolvers } from "../resolvers/wind/empiricalFits.ts";
import { klModelResolvers } from "../resolvers/wind/klModels.ts";
import { powerCurveResolvers } from "../resolvers/wind/powerCurves.ts";
import { siteResolvers } from "../resolvers/wind/sites.ts";
import { windScenarioResolvers } from "../resolvers/wind/windScenarios.ts";
import { windSeriesResolvers } from "../resolvers/wind/windSeries.ts";

const resolvers: Resolvers[] = [
  { ...scalars, Query: { version: () => VERSION, access: (_, __, { access }) => access } },
  analysisResolvers,
  backtestResolvers,
  choiceResolvers,
  comparisonResolvers,
  dispatchStatisticsResolvers,
  empiricalFitResolvers,
  gridResolvers,
  hourlyTableResolvers,
  klModelResolvers,
  methodResolvers,
  powerCurveResolvers,
  problemResolvers,
  resultResolvers,
  settlementResolvers,
  siteResolvers,
  solveResolvers,
  sourceResolvers,
  sourceModelResolvers,
  studyResolvers,
  studyFileResolvers,
  studyListResolvers,
  surrogateResolvers,
  windScenarioResolvers,
  windSeriesResolvers,
];

const CHECKED_AT_BUILD = { assumeValid: true, assumeValidSDL: true, noLocation: true };

export function buildSchema(): GraphQLSchema {
  const typeDefs = readFileSync(new URL("../../../schema.graphql", import.meta.url), "utf8");
  return guardRootFields(makeExecutableSchema({ typeDefs, resolvers, ...CHECKED_AT_BUILD }));
}
