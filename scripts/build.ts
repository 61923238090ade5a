// Brings the named steps, or all of them, up to date.
import { fileURLToPath } from "node:url";
import { dashboard } from "./build/dashboard.ts";
import { dashboardOperations } from "./build/dashboardOperations.ts";
import { explorer } from "./build/explorer.ts";
import { graphqlSchema } from "./build/graphqlSchema.ts";
import { prismaClient } from "./build/prismaClient.ts";
import { server } from "./build/server.ts";
import { runStep } from "./build/step.ts";
import { namesAskedFor } from "./namesAskedFor.ts";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));

const STEPS = [prismaClient, graphqlSchema, dashboardOperations, server, dashboard, explorer];

const names = namesAskedFor(
  "step",
  STEPS.map(({ name }) => name),
);
for (const step of STEPS.filter(({ name }) => names.includes(name))) {
  try {
    await runStep(step);
  } catch (error) {
    // Go on, so that one run reports every broken step.
    console.error(`Could not build ${step.name}: ${error}`);
    process.exitCode = 1;
  }
}
