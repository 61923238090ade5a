// Runs the named benchmarks, or all of them, one after another so that none disturbs the next.
import { spawnSync } from "node:child_process";
import { namesAskedFor } from "./namesAskedFor.ts";

const BENCHMARKS = [
  "solver",
  "solverMemory",
  "studies",
  "prices",
  "lookups",
  "memory",
  "store",
  "import",
  "importServer",
  "accuracy",
  "errorBars",
  "forecasts",
  "commitment",
];

for (const name of namesAskedFor("benchmark", BENCHMARKS)) {
  console.log(`\n# ${name}\n`);
  const { status } = spawnSync(process.execPath, ["--import", "tsx", `bench/${name}.ts`], {
    stdio: "inherit",
  });
  if (status !== 0) {
    console.error(`The ${name} benchmark failed.`);
    process.exitCode = 1;
  }
}
