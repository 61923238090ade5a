// Brings the named steps, or all of them, up to date.
import { fileURLToPath } from "node:url";
import { dashboard } from "./build/dashboard.ts";
import { dashboardOperations } from "./build/dashboardOperations.ts";
import { explorer } from "./build/explorer.ts";
import { graphqlSchema } from "./build/graphqlSchema.ts";
import { prismaClient } from "./build/prismaClient.ts";
import { server } from "./build/server.ts";
import { runStep } from "./build/step.ts";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));

const names = process.argv.slice(2);
for (const step of [prismaClient, graphqlSchema, dashboardOperations, server, dashboard, explorer]) {
  if (names.length > 0 && !names.includes(step.name)) continue;
  try {
    await runStep(step);
  } catch (error) {
    // Go on, so that one run reports every broken step.
    console.error(`Could not build ${step.name}: ${error}`);
    process.exitCode = 1;
  }
}
