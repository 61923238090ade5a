// Cuts against quasi-Monte Carlo at 1,024 solves, on days whose hours are joined, and how often each error bar holds.
// Takes the names of days, or does all three.
import type { Method } from "../src/estimators/design/method.ts";
import { estimateCost } from "../src/estimators/estimateCost.ts";
import type { Estimate } from "../src/estimators/methods/estimate.ts";
import {
  cvar,
  cvarError,
  quantile,
  quantileError,
  standardDeviationError,
} from "../src/estimators/statistics/costDistribution.ts";
import { mean, rootMeanSquare, standardDeviation } from "../src/numerics/statistics/sampleMoments.ts";
import { localSimulator } from "../tests/support/localSimulator.ts";
import { hasPublicData, readReference, referencePath } from "../tests/support/referenceFiles.ts";
import { loadStudy } from "../tests/support/referenceStudy.ts";
import { chosenCases, target } from "./harness.ts";
import { SOLVER_DAYS } from "./solverDays.ts";

const SOLVES = 1024;
const SEEDS = 30;
const LONG_RUN = 65_536;
const LEAST_COVERAGE = 0.85;

const slowFleet = () => loadStudy(readReference("slow-fleet.study.json"), referencePath());
/** `mostShare` is of quasi-Monte Carlo's error bar on the expected cost. */
const DAYS: Record<string, { load: (typeof SOLVER_DAYS)[string]["load"]; mostShare: number }> = {
  "slow-fleet": { load: slowFleet, mostShare: 0.5 },
  ...(hasPublicData && {
    "tight-ramps": { load: SOLVER_DAYS["tight-ramps"].load, mostShare: 0.5 },
    rts: { load: SOLVER_DAYS.rts.load, mostShare: 0.2 },
  }),
};

/** Each gives a value and its error bar. */
const FIGURES: Record<string, (estimate: Estimate) => [number, number | null]> = {
  "expected cost": ({ expectedCost, expectedCostError }) => [expectedCost, expectedCostError],
  "standard deviation": (estimate) => [
    estimate.standardDeviation,
    standardDeviationError(estimate.distribution),
  ],
  "95% quantile": ({ distribution }) => [quantile(distribution, 0.95), quantileError(distribution, 0.95)],
  "95% CVaR": ({ distribution }) => [cvar(distribution, 0.95), cvarError(distribution, 0.95)],
};

function read(figure: string, estimate: Estimate) {
  const [value, error] = FIGURES[figure](estimate);
  return { value, error: error ?? Number.NaN };
}

console.log("| Day | Figure | Truth | `cuts`: error (bar), held | QMC: error (bar), held | Ratio of bars |");
for (const [name, day] of chosenCases(DAYS)) {
  const simulator = await localSimulator(day.load());
  const run = (method: Method) => {
    simulator.calls.length = 0;
    return estimateCost(simulator, method, { solveLimit: Number.POSITIVE_INFINITY });
  };
  const long = await run({ kind: "quasiMonteCarlo", samples: LONG_RUN, seed: 0 });
  const [cuts, sampled]: Estimate[][] = [[], []];
  for (let seed = 1; seed <= SEEDS; seed++) {
    cuts.push(await run({ kind: "cuts", maxSolves: SOLVES, seed }));
    sampled.push(await run({ kind: "quasiMonteCarlo", samples: SOLVES, seed }));
  }
  simulator.dispose();

  for (const figure of Object.keys(FIGURES)) {
    let truth = read(figure, long);
    if (figure === "expected cost") {
      // Cuts are unbiased, so all their seeds together may know the mean better than the long run, which checks them.
      const values = cuts.map(({ expectedCost }) => expectedCost);
      const pooled = { value: mean(values), error: (2 * standardDeviation(values)) / Math.sqrt(SEEDS) };
      const isNear = Math.abs(pooled.value - truth.value) <= 1.5 * Math.hypot(pooled.error, truth.error);
      target(`on ${name}, the seeds' mean agrees with the long run`, isNear);
      if (pooled.error < truth.error) truth = pooled;
    }
    const [byCuts, bySample] = [cuts, sampled].map((estimates) => {
      const runs = estimates.map((estimate) => read(figure, estimate));
      const miss = rootMeanSquare(runs.map(({ value }) => value - truth.value));
      const bar = rootMeanSquare(runs.map(({ error }) => error));
      const held = runs.filter(
        ({ value, error }) => Math.abs(value - truth.value) <= Math.hypot(error, truth.error),
      );
      const cell = `${miss.toFixed(0)} (${bar.toFixed(0)}), ${held.length}/${SEEDS}`;
      return { bar, cell, holds: held.length >= LEAST_COVERAGE * SEEDS };
    });
    const share = byCuts.bar / bySample.bar;
    const known = `${truth.value.toFixed(0)} ± ${truth.error.toFixed(0)}`;
    console.log(
      `| ${name} | ${figure} | ${known} | ${byCuts.cell} | ${bySample.cell} | ${share.toFixed(2)} |`,
    );
    target(`a share of ${LEAST_COVERAGE} of the bars hold`, byCuts.holds && bySample.holds);
    if (figure === "expected cost") target(`a ratio of at most ${day.mostShare}`, share <= day.mostShare);
  }
}
