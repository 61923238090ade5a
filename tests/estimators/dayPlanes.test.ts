import { expect, test } from "vitest";
import { randomPoints } from "../../src/estimators/design/pointStream.ts";
import { DayFit } from "../../src/estimators/methods/cuts/fits/dayFit.ts";
import { RemainderBasis } from "../../src/estimators/methods/cuts/fits/remainderBasis.ts";
import {
  cvar,
  cvarError,
  quantile,
  quantileError,
} from "../../src/estimators/statistics/costDistribution.ts";
import { localSimulator } from "../support/localSimulator.ts";
import { readReference, referencePath } from "../support/referenceFiles.ts";
import { loadStudy } from "../support/referenceStudy.ts";
import { centralDifferences, formulaSimulator, identityWind, run } from "./formulaSimulator.ts";

test("where ramps join the hours, cuts agree with a sample 16 times as large, and halve the error of one as large", async () => {
  const simulator = await localSimulator(loadStudy(readReference("slow-fleet.study.json"), referencePath()));
  const cuts = await run(simulator, { kind: "cuts", maxSolves: 1024, seed: 1 });
  expect(simulator.count()).toBe(1024);
  const long = await run(simulator, { kind: "quasiMonteCarlo", samples: 16_384, seed: 1 });
  simulator.dispose();

  // Over many seeds, the bar of 1,024 quasi-random points is about 275.
  expect(cuts.expectedCostError).toBeLessThan(275 / 2);
  expect(Math.abs(cuts.expectedCost - long.expectedCost)).toBeLessThan(
    Math.hypot(cuts.expectedCostError, long.expectedCostError),
  );
  for (const [figure, errorOf] of [
    [quantile, quantileError],
    [cvar, cvarError],
  ] as const) {
    const errors = [cuts, long].map(({ distribution }) => errorOf(distribution, 0.95) ?? Number.NaN);
    const miss = figure(cuts.distribution, 0.95) - figure(long.distribution, 0.95);
    expect(Math.abs(miss)).toBeLessThan(Math.hypot(...errors));
    expect(errors[0]).toBeLessThan(cuts.standardDeviation / 20);
  }
});

test("whole-day planes find a cost that no hourly plane shows", async () => {
  // The hinges' arguments have deviation √2, and E[max(0, Z)] = σ/√(2π).
  const ramps = ([x, y, z]: Float64Array) => 1 + 10 * Math.max(0, x - y) + 10 * Math.max(0, y + z);
  const simulator = formulaSimulator(3, () => 100, { ramps });
  const { expectedCost, expectedCostError } = await run(simulator, { kind: "cuts", maxSolves: 400, seed: 1 });
  expect(Math.abs(expectedCost - 101 - 20 / Math.sqrt(Math.PI))).toBeLessThan(2 * expectedCostError);
  // The remainder alone, which is linear here, leaves a bar of about 0.4.
  expect(expectedCostError).toBeLessThan(0.1);
});

test("a scramble's fits owe nothing to its own solves", () => {
  const map = identityWind(2);
  const cost = ([x, y]: Float64Array) => x * x + Math.abs(y);
  const draw = randomPoints(2, 1, "test");
  const solves = Array.from({ length: 80 }, () => draw(1)).map((xi) => ({
    xi,
    cost: cost(xi),
    gradient: centralDifferences(cost, xi),
  }));
  const spoilt = solves.map((solve, i) => (i % 8 === 3 ? { ...solve, cost: solve.cost + 50 } : solve));
  const basis = new RemainderBasis(map, [Float64Array.of(0), Float64Array.of(1)]);
  const [fit, spoiltFit] = [solves, spoilt].map(
    (each) => new DayFit(map, { farms: 2, byHour: [[[0, 0, 0]]] }, basis, each, 1),
  );
  const xi = Float64Array.of(0.4, -0.9);
  expect(spoiltFit.both(xi, 3)).toEqual(fit.both(xi, 3));
  expect(spoiltFit.both(xi, 2).fine).not.toBeCloseTo(fit.both(xi, 2).fine, 1);
});
