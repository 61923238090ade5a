import { resolve } from "node:path";
import { runTool } from "./runTool.ts";
import type { Step } from "./step.ts";

export const dashboard: Step = {
  name: "dashboard",
  inputs: ["src/web"],
  outputs: ["dist/web"],
  run(staging) {
    const args = ["build", "src/web", "--config", "src/web/vite.config.ts"];
    // Vitest sets NODE_ENV to "test", which would make a development bundle.
    runTool("vite", "vite", [...args, "--outDir", resolve(staging, "dist/web")], { NODE_ENV: "production" });
  },
};
