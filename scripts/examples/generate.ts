// Rewrites the generated files in examples/: npx tsx scripts/examples/generate.ts
import { execFileSync } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { fileURLToPath } from "node:url";
import { exampleStudy } from "./exampleStudy.ts";
import { formatCase } from "./formatCase.ts";
import { measuredStudy } from "./measuredStudy.ts";
import { measurementFiles } from "./measurementFiles.ts";
import { rateLines } from "./rateLines.ts";
import { sourcesStudy } from "./sourcesStudy.ts";
import { syntheticCase } from "./syntheticCase.ts";
import { systemSeries } from "./system/series.ts";
import { systemTables } from "./system/tables.ts";

/** On 345 kV buses: the neighbours in area 1, and the far site in area 3. */
const demoFarms = [
  { bus: 38, capacityMw: 500, replacesGenerators: false },
  { bus: 39, capacityMw: 400, replacesGenerators: false },
  { bus: 117, capacityMw: 450, replacesGenerators: false },
];
const ieeeFarms = [
  { bus: 69, capacityMw: 800, replacesGenerators: true },
  { bus: 89, capacityMw: 700, replacesGenerators: true },
  { bus: 10, capacityMw: 550, replacesGenerators: true },
];

const synthetic = syntheticCase();
const limitsMw = await rateLines(synthetic, demoFarms);
const system = { ...systemTables(synthetic, limitsMw), ...systemSeries() };
const files = {
  ...Object.fromEntries(Object.entries(system).map(([path, text]) => [`system/${path}`, text])),
  "system.study.json": JSON.stringify({
    name: "Synthetic system",
    grid: "system",
    operatingDate: "2025-04-24",
    commitment: { choose: "EXPECTED_COST", saving: true },
  }),
  "synthetic118.m": formatCase(synthetic, limitsMw),
  "demo.study.json": JSON.stringify(
    exampleStudy("Demo: synthetic 118-bus grid", "synthetic118.m", demoFarms),
  ),
  // The IEEE case has no ramp rates of its own.
  "ieee118.study.json": JSON.stringify(exampleStudy("IEEE 118-bus system", "case118.m", ieeeFarms, 0.3)),
  "measured.study.json": JSON.stringify(measuredStudy("synthetic118.m", demoFarms)),
  "sources.study.json": JSON.stringify(sourcesStudy("synthetic118.m", demoFarms[0])),
  ...measurementFiles(),
};

const directory = fileURLToPath(new URL("../../examples/", import.meta.url));
for (const [name, content] of Object.entries(files)) {
  mkdirSync(dirname(directory + name), { recursive: true });
  writeFileSync(directory + name, content);
}
const studies = Object.keys(files).filter((name) => name.endsWith(".json"));
execFileSync("npx", ["biome", "format", "--write", ...studies], { cwd: directory });
