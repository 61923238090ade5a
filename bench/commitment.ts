/**
 * npx tsx bench/commitment.ts [rts] [wecc] [pglib]
 *
 * The decomposition on many scenarios against the extensive form on ten, and the pglib-uc instances. All is on one thread,
 * and times are CPU time. The decomposition goes first, so it pays for the compiler's warm-up.
 */

import { type ChoiceRequest, chooseCommitment } from "../src/commitment/chooseCommitment.ts";
import { pglibChoice, rtsModelChoice, weccChoice } from "../tests/support/publicChoices.ts";
import { hasPublicData } from "../tests/support/referenceFiles.ts";

const SECONDS = 600;
const MOST_MB = 2048;
/** From two implementations on Gurobi: the lower bound, and the best cost. */
const PUBLISHED = {
  "2020-01-27": [1_230_407.98, 1_230_475.37],
  "2020-07-06": [3_728_827.34, 3_729_194.92],
  "2020-12-23": [2_707_458.25, 2_707_458.25],
  "2015-03-01_reserves_0": [31_779.95, 31_780.71],
};

function cpuSeconds() {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1e6;
}

function check(what: string, isMet: boolean) {
  console.log(`  ${isMet ? "met" : "MISSED"}: ${what}`);
  if (!isMet) process.exitCode = 1;
}

async function measure(name: string, request: Omit<ChoiceRequest, "seconds">) {
  const start = cpuSeconds();
  const { best, lowerBound, stoppedBy } = await chooseCommitment({ ...request, seconds: SECONDS });
  const seconds = cpuSeconds() - start;
  const gap = (100 * (best.cost - lowerBound)) / best.cost;
  const peakMb = process.resourceUsage().maxRSS / 1024;
  console.log(
    `${name.padEnd(44)} ${seconds.toFixed(1).padStart(6)} s  cost ${best.cost.toFixed(2)}  bound ${lowerBound.toFixed(2)}  gap ${gap.toFixed(3)}%  peak so far ${peakMb.toFixed(0)} MB`,
  );
  return { seconds, cost: best.cost, lowerBound, isProven: stoppedBy === "GAP", peakMb };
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
  check(
    `${100 * gap}% sooner than the extensive form (${(extensive.seconds / decomposed.seconds).toFixed(1)}× as fast), under 2 GB`,
    decomposed.isProven && decomposed.seconds < extensive.seconds && extensive.peakMb < MOST_MB,
  );
  return decomposed;
}

const PARTS: Record<string, () => Promise<unknown>> = {
  rts: () => race("RTS-GMLC", 0.005, rtsModelChoice("2020-07-15", 1000), rtsModelChoice("2020-07-15", 10)),
  async wecc() {
    const { cost } = await race("WECC-240", 0.001, weccChoice(100), weccChoice(10));
    check("within 0.1% of mpi-sppy's 61,116.50, which took 164 s on 23 machines", cost <= 1.001 * 61_116.5);
  },
  async pglib() {
    for (const [name, [bound, best]] of Object.entries(PUBLISHED)) {
      const found = await measure(`pglib-uc ${name}`, {
        ...pglibChoice(`pglib-uc/${name}.json`),
        gap: 0.005,
      });
      check(
        "0.5%, and agrees with the published bounds",
        found.isProven && found.lowerBound <= best + 0.01 && found.cost >= bound - 0.01,
      );
    }
  },
};

if (!hasPublicData) console.log("Skipped: it needs the public data (docs/public-data.md).");
else
  for (const name of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PARTS))
    await PARTS[name]();
