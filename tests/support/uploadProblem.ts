import { readFileSync } from "node:fs";
import type { GraphqlClient } from "./graphqlClient.ts";
import { type readReference, referencePath } from "./referenceFiles.ts";

/** Stores the grid and wind of a study in the form of a study file, and returns its problem. */
export async function uploadProblem(api: GraphqlClient, study: ReturnType<typeof readReference>) {
  const { name, grid, farms, method: _, ...settings } = study;
  const file = { text: readFileSync(referencePath(grid), "utf8") };
  const problem = {
    ...settings,
    gridId: (await api.mutate("importGrid", "ImportGridInput", { name, file })).id,
    farms: [],
  };
  for (const { name, bus, capacityMw, replacesGenerators, powerCurve, ...forecast } of farms) {
    const site = await api.mutate("createSite", "CreateSiteInput", { name, powerCurve });
    const model = await api.mutate("createForecastKlModel", "ForecastKlModelInput", {
      siteId: site.id,
      ...forecast,
    });
    problem.farms.push({ klModelId: model.id, bus, capacityMw, replacesGenerators });
  }
  return problem;
}
