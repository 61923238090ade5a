// Every method's error on the reference studies. With --coverage, more seeds, and how often the intervals hold.
import type { Method } from "../src/estimators/design/method.ts";
import { mean, rootMeanSquare } from "../src/numerics/statistics/sampleMoments.ts";
import { hasPublicData } from "../tests/support/referenceFiles.ts";
import { openTrials, STUDIES, type Trial } from "./accuracyTrials.ts";

const CUTS = "`cuts`, maxSolves 513";
const METHODS: Record<string, Method> = {
  "`monteCarlo`, 512 samples": { kind: "monteCarlo", samples: 512, seed: 1 },
  "`quasiMonteCarlo`, 512 samples": { kind: "quasiMonteCarlo", samples: 512, seed: 1 },
  "`sparseGrid`, level 3": { kind: "sparseGrid", level: 3 },
  "`sparseGrid`, level 4": { kind: "sparseGrid", level: 4 },
  "`adaptiveSparseGrid`, maxSolves 513": { kind: "adaptiveSparseGrid", maxSolves: 513, seed: 1 },
  "`regression`, maxSolves 513": { kind: "regression", maxSolves: 513, seed: 1 },
  [CUTS]: { kind: "cuts", maxSolves: 513, seed: 1 },
  "`cuts`, tolerance 1e-4": { kind: "cuts", tolerance: 1e-4, seed: 1 },
};
/** For cuts with 513 solves, by study. */
const TARGETS = { error: [1e-6, 3e-5, 4e-4], pointwiseError: [1e-5, 1e-3, 1e-2] };
const LEAST_COVERAGE = 0.9;

if (!hasPublicData) {
  console.log("Skipped: the reference studies are not in public-data.");
  process.exit(0);
}

const rms = (trials: Trial[], key: "error" | "errorBar" | "pointwiseError") =>
  rootMeanSquare(trials.map((trial) => trial[key]));
const covered = (trials: Trial[]) => trials.filter(({ covers }) => covers).length;
const solvesCell = (trials: Trial[]) => mean(trials.map(({ solves }) => solves)).toFixed(0);
const expectedCostCell = (trials: Trial[]) =>
  `${rms(trials, "error").toExponential(1)} (${rms(trials, "errorBar").toExponential(1)})`;
const pointwiseCell = (trials: Trial[]) => rms(trials, "pointwiseError").toExponential(1);
const coverageCell = (trials: Trial[]) => `${covered(trials)}/${trials.length}`;

const withCoverage = process.argv.includes("--coverage");
const seeds = withCoverage ? 34 : 10;
const results = new Map(Object.keys(METHODS).map((label) => [label, [] as Trial[][]]));
for (const study of STUDIES) {
  const trials = await openTrials(study);
  for (const [label, byStudy] of results) {
    const runs = await trials.run(METHODS[label], seeds);
    byStudy.push(runs);
    console.error(
      `${study}, ${label}: ${[solvesCell, expectedCostCell, pointwiseCell, coverageCell].map((cell) => cell(runs)).join(", ")}`,
    );
  }
  trials.dispose();
}

function printTable(title: string, cell: (trials: Trial[]) => string, withTotal = false) {
  const row = (cells: string[]) => console.log(`| ${cells.join(" | ")} |`);
  const heads = ["method", ...STUDIES, ...(withTotal ? ["all"] : [])];
  console.log(`\n${title}\n`);
  row(heads);
  row(heads.map(() => "---"));
  for (const [label, byStudy] of results)
    row([label, ...[...byStudy, ...(withTotal ? [byStudy.flat()] : [])].map(cell)]);
}

function fail(message: string) {
  console.error(message);
  process.exitCode = 1;
}

printTable("Solves, validation included (mean)", solvesCell);
printTable(`Expected cost: relative RMS error over ${seeds} seeds (and RMS error bar)`, expectedCostCell);
printTable("Surrogate: relative RMS error at fresh ξ", pointwiseCell);
for (const key of ["error", "pointwiseError"] as const) {
  for (const [k, trials] of (results.get(CUTS) ?? []).entries()) {
    if (rms(trials, key) > TARGETS[key][k])
      fail(`Cuts miss their target ${key} of ${TARGETS[key][k]} on ${STUDIES[k]}.`);
  }
}

if (withCoverage) {
  printTable("Runs whose 95% interval holds the truth", coverageCell, true);
  for (const [label, byStudy] of results) {
    if (covered(byStudy.flat()) < LEAST_COVERAGE * byStudy.flat().length) fail(`${label} covers too seldom.`);
  }
}
