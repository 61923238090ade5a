import { chmodSync, existsSync } from "node:fs";
import { join } from "node:path";
import { bundleStdlib } from "./bundleStdlib.ts";
import { runTool } from "./runTool.ts";
import type { Step } from "./step.ts";

export const server: Step = {
  name: "server",
  inputs: ["src", "tsconfig.json"],
  outputs: ["dist"],
  except: ["src/web", "dist/web", "dist/explorer"],
  async run(staging) {
    // Checking types is the job of `npm run typecheck`.
    runTool("typescript", "tsc", ["--noCheck", "--outDir", join(staging, "dist")]);
    await bundleStdlib(join(staging, "dist"));
    const command = join(staging, "dist/cli/main.js");
    if (existsSync(command)) chmodSync(command, 0o755);
  },
};
