import { expect, test } from "vitest";
import type { Estimate } from "../../src/estimators/methods/estimate.ts";
import type { CutPlanes } from "../../src/estimators/surrogates/cuts/cutPlanes.ts";
import { mean, standardDeviation } from "../../src/numerics/statistics/sampleMoments.ts";
import { type Formula, formulaSimulator, run } from "./formulaSimulator.ts";

/** Two planes, with mean 100 + 10·√(2/π). */
const vee: Formula = ([x]) => 100 + 10 * Math.abs(x);
const VEE_MEAN = 100 + 10 * Math.sqrt(2 / Math.PI);

async function manyRuns(ramps: Formula, maxSolves: number) {
  const estimates: Estimate[] = [];
  for (let seed = 1; seed <= 30; seed++) {
    estimates.push(
      await run(formulaSimulator(2, vee, { ramps }), { kind: "cuts", maxSolves, tolerance: 0.5, seed }),
    );
  }
  return estimates;
}

const coverage = (estimates: Estimate[], truth: number) =>
  mean(
    estimates.map(({ expectedCost, expectedCostError }) =>
      Number(Math.abs(expectedCost - truth) <= expectedCostError),
    ),
  );

const planesOf = ({ surrogate }: Estimate): CutPlanes => {
  if (surrogate.kind !== "cuts") throw new Error("Not a cuts surrogate.");
  return surrogate.planes;
};

test("is unbiased, and its intervals hold, where the remainder cannot be fitted", async () => {
  const estimates = await manyRuns(([, y]) => 3 * y * y, 64);
  const costs = estimates.map(({ expectedCost }) => expectedCost);
  expect(Math.abs(mean(costs) - VEE_MEAN - 3)).toBeLessThan(
    (3 * standardDeviation(costs)) / Math.sqrt(costs.length),
  );
  expect(coverage(estimates, VEE_MEAN + 3)).toBeGreaterThanOrEqual(0.9);
});

test("its intervals hold where ramps are so rare that most samples miss them", async () => {
  // One ξ in 740 has y > 3, and E[max(0, y − 3)] = φ(3) − 3(1 − Φ(3)), from SciPy.
  const estimates = await manyRuns(([, y]) => 1000 * Math.max(0, y - 3), 513);
  expect(coverage(estimates, VEE_MEAN + 0.382154)).toBeGreaterThanOrEqual(0.9);
});

test("keeps each plane once, and starts from an earlier study's with fewer relaxed solves", async () => {
  const [cold, warm] = [formulaSimulator(2, vee), formulaSimulator(2, vee)];
  const startingPlanes = planesOf(await run(cold, { kind: "cuts", seed: 1 }));
  const before = structuredClone(startingPlanes);
  expect(startingPlanes.byHour[0].map(([, slope]) => Math.round(slope)).sort()).toEqual([-10, 10]);

  const estimate = await run(warm, { kind: "cuts", seed: 2 }, { startingPlanes });
  expect(estimate.expectedCost).toBeCloseTo(VEE_MEAN, 1);
  expect(warm.calls[0].points.length).toBeLessThan(cold.calls[0].points.length / 2);
  expect(warm.count()).toBeLessThan(cold.count());
  expect(startingPlanes).toEqual(before);
  await expect(run(formulaSimulator(3, vee), { kind: "cuts", seed: 1 }, { startingPlanes })).rejects.toThrow(
    "The starting planes are for 2 sources and 1 hours, but this study has 3 and 1.",
  );
});

test("a smooth cost, with a new plane at every solve, keeps only the most useful", async () => {
  const simulator = formulaSimulator(2, ([x, y]) => 100 + x * x + y * y);
  const estimate = await run(simulator, { kind: "cuts", maxSolves: 1500, seed: 1 });
  expect(planesOf(estimate).byHour[0]).toHaveLength(256);
  expect(estimate.expectedCost).toBeCloseTo(102, 2);
});
