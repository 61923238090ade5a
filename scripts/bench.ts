// Runs the named benchmarks, or all of them, one after another so that none disturbs the next.
import { spawnSync } from "node:child_process";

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

const names = process.argv.length > 2 ? process.argv.slice(2) : BENCHMARKS;
const unknown = names.find((name) => !BENCHMARKS.includes(name));
if (unknown !== undefined) {
  console.error(`There is no benchmark "${unknown}": choose from ${BENCHMARKS.join(", ")}.`);
  process.exit(1);
}

for (const name of names) {
  console.log(`\n# ${name}\n`);
  const { status } = spawnSync(process.execPath, ["--import", "tsx", `bench/${name}.ts`], {
    stdio: "inherit",
  });
  if (status !== 0) {
    console.error(`The ${name} benchmark failed.`);
    process.exitCode = 1;
  }
}
