/**
 * npx tsx bench/commitment.ts [rts] [wecc] [a pglib-uc instance, such as 2020-07-06]
 *
 * The decomposition on many scenarios against the extensive form on ten, and the pglib-uc instances. All is on one thread,
 * and times are CPU time. The decomposition goes first, so it pays for the compiler's warm-up.
 */

import { type ChoiceRequest, chooseCommitment } from "../src/commitment/chooseCommitment.ts";
import { pglibChoice, rtsModelChoice, weccChoice } from "../tests/support/publicChoices.ts";
import { chosenCases, cpuSeconds, exitWithoutPublicData, peakMb, target } from "./harness.ts";

const SECONDS = 600;
const MOST_MB = 2048;
/** From two implementations on Gurobi, in DLWoodruff/new-aml-era: the lower bound, and the best cost. */
const PUBLISHED = {
  "2020-01-27": [1_230_407.98, 1_230_475.37],
  "2020-07-06": [3_728_827.34, 3_729_194.92],
  "2020-12-23": [2_707_458.25, 2_707_458.25],
  "2015-03-01_reserves_0": [31_779.95, 31_780.71],
};

async function measure(name: string, request: Omit<ChoiceRequest, "seconds">) {
  const start = cpuSeconds();
  const { best, lowerBound, stoppedBy } = await chooseCommitment({ ...request, seconds: SECONDS });
  const seconds = cpuSeconds() - start;
  const gap = (100 * (best.cost - lowerBound)) / best.cost;
  console.log(
    `${name.padEnd(44)} ${seconds.toFixed(1).padStart(6)} s  cost ${best.cost.toFixed(2)}  bound ${lowerBound.toFixed(2)}  gap ${gap.toFixed(3)}%  peak so far ${peakMb().toFixed(0)} MB`,
  );
  return { seconds, cost: best.cost, lowerBound, isProven: stoppedBy === "GAP" };
}

type Case = Pick<ChoiceRequest, "problem" | "scenarios">;

async function race(name: string, gap: number, many: Case, ten: Case) {
  const decomposed = await measure(`${name}, ${many.scenarios.length} scenarios, decomposed`, {
    ...many,
    gap,
  });
  const extensive = await measure(`${name}, 10 scenarios, extensive form`, {
    ...ten,
    gap,
    isExtensive: true,
  });
  target(
    `${100 * gap}% sooner than the extensive form (${(extensive.seconds / decomposed.seconds).toFixed(1)}× as fast), under 2 GB`,
    decomposed.isProven && decomposed.seconds < extensive.seconds && peakMb() < MOST_MB,
  );
  return decomposed;
}

async function pglib(name: string, [bound, best]: number[]) {
  const found = await measure(`pglib-uc ${name}`, { ...pglibChoice(`pglib-uc/${name}.json`), gap: 0.005 });
  target(
    "0.5%, and agrees with the published bounds",
    found.isProven && found.lowerBound <= best + 0.01 && found.cost >= bound - 0.01,
  );
}

const CASES: Record<string, () => Promise<unknown>> = {
  rts: () => race("RTS-GMLC", 0.005, rtsModelChoice("2020-07-15", 1000), rtsModelChoice("2020-07-15", 10)),
  async wecc() {
    const { cost } = await race("WECC-240", 0.001, weccChoice(100), weccChoice(10));
    target("within 0.1% of mpi-sppy's 61,116.50, which took 164 s on 23 machines", cost <= 1.001 * 61_116.5);
  },
  ...Object.fromEntries(Object.entries(PUBLISHED).map(([name, bounds]) => [name, () => pglib(name, bounds)])),
};

exitWithoutPublicData();
for (const [, run] of chosenCases(CASES)) await run();
