import { readFileSync } from "node:fs";
import { makeExecutableSchema } from "@graphql-tools/schema";
import type { GraphQLSchema } from "graphql";
import { VERSION } from "../../version.ts";
import type { Resolvers } from "../generated/resolvers.ts";
import { analysisResolvers } from "../resolvers/analyses.ts";
import { comparisonResolvers } from "../resolvers/comparisons.ts";
import { empiricalFitResolvers } from "../resolvers/empiricalFits.ts";
import { gridResolvers } from "../resolvers/grids.ts";
import { hourlyTableResolvers } from "../resolvers/hourlyTables.ts";
import { klModelResolvers } from "../resolvers/klModels.ts";
import { methodResolvers } from "../resolvers/methods.ts";
import { powerCurveResolvers } from "../resolvers/powerCurves.ts";
import { problemResolvers } from "../resolvers/problems.ts";
import { resultResolvers } from "../resolvers/results.ts";
import { siteResolvers } from "../resolvers/sites.ts";
import { solveResolvers } from "../resolvers/solves.ts";
import { studyResolvers } from "../resolvers/studies.ts";
import { studyListResolvers } from "../resolvers/studyLists.ts";
import { surrogateResolvers } from "../resolvers/surrogates.ts";
import { windScenarioResolvers } from "../resolvers/windScenarios.ts";
import { windSeriesResolvers } from "../resolvers/windSeries.ts";
import { guardRootFields } from "./guardRootFields.ts";
import { scalars } from "./scalars.ts";

const resolvers: Resolvers[] = [
  { ...scalars, Query: { version: () => VERSION, access: (_, __, { access }) => access } },
  analysisResolvers,
  comparisonResolvers,
  empiricalFitResolvers,
  gridResolvers,
  hourlyTableResolvers,
  klModelResolvers,
  methodResolvers,
  powerCurveResolvers,
  problemResolvers,
  resultResolvers,
  siteResolvers,
  solveResolvers,
  studyResolvers,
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
