import { readFileSync } from "node:fs";
import { join } from "node:path";
import { runTool } from "./runTool.ts";
import { type Step, writeStaged } from "./step.ts";

const SCHEMA = "prisma/schema.prisma";

export const prismaClient: Step = {
  name: "prisma-client",
  inputs: [SCHEMA, "tsconfig.json"],
  outputs: ["src/store/generated"],
  run(staging) {
    // The schema names its output relative to itself.
    writeStaged(staging, SCHEMA, readFileSync(SCHEMA, "utf8"));
    runTool("prisma", "prisma", ["generate", "--schema", join(staging, SCHEMA)], {
      CHECKPOINT_DISABLE: "1",
      // `generate` never runs the native engine, yet downloads it unless some executable stands in.
      // Do not do this for `migrate diff`, which would then pass whatever the schema says.
      PRISMA_SCHEMA_ENGINE_BINARY: process.execPath,
    });
  },
};
