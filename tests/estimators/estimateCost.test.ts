import { describe, expect, test } from "vitest";
import type { Method } from "../../src/estimators/design/method.ts";
import { planMethod } from "../../src/estimators/planMethod.ts";
import { plannedSolves } from "../../src/estimators/plannedSolves.ts";
import { exceedance, quantile } from "../../src/estimators/statistics/costDistribution.ts";
import { compileSurrogate } from "../../src/estimators/surrogates/surrogate.ts";
import { centralDifferences, type Formula, formulaSimulator, METHODS, run } from "./formulaSimulator.ts";

/** Convex, with mean 102 and variance 25: 16 from x, 4 from y, 4 from x² and y² together, and 1 from xy. */
const quadratic: Formula = ([x, y]) => 100 + 4 * x + 2 * y + x * x + y * y + x * y;

describe.each(METHODS)("$kind", (method) => {
  test("finds the moments, Sobol indices and values of a quadratic", async () => {
    const simulator = formulaSimulator(3, quadratic, { coordinatesBySource: [[0, 1], [1, 2], [2]] });
    const estimate = await run(simulator, method);
    expect(Math.abs(estimate.expectedCost - 102)).toBeLessThanOrEqual(
      1.5 * estimate.expectedCostError + 1e-6,
    );
    expect(estimate.expectedCostError).toBeLessThan(method.kind === "monteCarlo" ? 0.6 : 0.3);
    expect(Math.abs(estimate.standardDeviation - 5)).toBeLessThan("samples" in method ? 1 : 0.05);
    const shares = (firstOrder: number, total: number) => ({
      firstOrder: expect.closeTo(firstOrder / 25, 1.5),
      total: expect.closeTo(total / 25, 1.5),
    });
    expect(estimate.sobol).toEqual({
      byCoordinate: [shares(18, 19), shares(6, 7), shares(0, 0)],
      byFarm: [shares(25, 25), shares(6, 7), shares(0, 0)],
    });
    expect(estimate.warnings).toEqual([]);

    const surrogate = compileSurrogate(JSON.parse(JSON.stringify(estimate.surrogate)), simulator.map);
    const xi = Float64Array.of(0.3, -0.7, 1.1);
    expect(surrogate.evaluate(xi)[0]).toBeCloseTo(quadratic(xi), method.kind === "cuts" ? 0 : 5);
    const slopes = centralDifferences((at) => surrogate.evaluate(at)[0], xi);
    expect([...surrogate.gradient(xi)]).toEqual([...slopes].map((slope) => expect.closeTo(slope, 5)));
  });

  test("asks first for its planned solves, keeps to its plan, and repeats itself exactly", async () => {
    const simulator = formulaSimulator(3, quadratic);
    const totals: number[] = [];
    const estimate = await run(simulator, method, { onPlan: (solves: number) => totals.push(solves) });
    const planned = plannedSolves(method, simulator.map, { solveLimit: 1e6 });
    const plan = planMethod(method, 3);
    expect(simulator.calls.slice(0, plan.exact ? undefined : planned.length)).toEqual(planned);
    expect(simulator.count("validation")).toBe(plan.validation);
    expect(simulator.count("design")).toBeLessThanOrEqual(plan.design);
    expect(simulator.count("design")).toBeGreaterThan(
      plan.design - (method.kind === "adaptiveSparseGrid" ? 20 : 1),
    );
    expect(totals.at(-1)).toBe(simulator.count());
    expect(estimate.validation.exact).toHaveLength(plan.validation);
    expect(await run(simulator, method)).toEqual(estimate);
  });

  test.each([0, -250.1])("a constant cost of %d has no spread, no error and no NaN", async (cost) => {
    const estimate = await run(
      formulaSimulator(2, () => cost),
      method,
    );
    expect(JSON.stringify(estimate, (_, value) => (value === null ? "" : value))).not.toContain("null");
    expect(estimate).toMatchObject({
      expectedCost: expect.closeTo(cost, 9),
      expectedCostError: expect.closeTo(0, 9),
      standardDeviation: expect.closeTo(0, 9),
      warnings: [],
    });
    expect(estimate.sobol.byCoordinate).toEqual([0, 1].map(() => ({ firstOrder: 0, total: 0 })));
  });

  test("with no farms, one solve gives a certain cost", async () => {
    const simulator = formulaSimulator(0, () => 42);
    const estimate = await run(simulator, method);
    expect([simulator.count(), estimate.expectedCost, estimate.expectedCostError]).toEqual([1, 42, 0]);
    expect(quantile(estimate.distribution, 0.95)).toBe(42);
    expect(exceedance(estimate.distribution, 50)).toEqual({ value: 0, lower: 0, upper: 0 });
    expect([...compileSurrogate(estimate.surrogate, simulator.map).evaluate(new Float64Array(0))]).toEqual([
      42,
    ]);
  });

  test("screening finds the coordinates that do not matter, and the error bar allows for them", async () => {
    // The small term has mean 0.1, which a design that holds z at 0 cannot see.
    const simulator = formulaSimulator(4, (xi) => quadratic(xi) + 0.1 * xi[2] ** 2);
    const estimate = await run(simulator, method, { screening: { threshold: 0.01 } });
    expect(estimate.screenedCoordinates).toEqual([2, 3]);
    expect(simulator.calls[1].points.every((x, i) => i % 4 < 2 || x === 0)).toBe(true);
    expect(Math.abs(estimate.expectedCost - 102.1)).toBeLessThan(1.5 * estimate.expectedCostError);
    if ("maxSolves" in method) expect(simulator.count()).toBeLessThanOrEqual(method.maxSolves ?? 0);
  });

  test("screening out everything leaves a finite answer", async () => {
    const screening = { threshold: 0.9, totalIndices: [0.5, 0.5] };
    const estimate = await run(formulaSimulator(2, quadratic), method, { screening });
    expect(Math.abs(estimate.expectedCost - 102)).toBeLessThan(1.5 * estimate.expectedCostError);
  });
});

describe.each(["adaptiveSparseGrid", "regression", "cuts"] as const)("%s with a tolerance", (kind) => {
  const kinked: Formula = ([x, y]) => 100 + Math.abs(x + y - 0.3);
  const stepped = { ramps: ([x, y]: Float64Array) => Number(x - y > 0) };

  test("stops once it is met", async () => {
    const simulator = formulaSimulator(2, kinked, stepped);
    const estimate = await run(simulator, { kind, tolerance: 5e-3, seed: 1 });
    expect(estimate.toleranceMet).toBe(true);
    expect(estimate.expectedCostError).toBeLessThanOrEqual(5e-3 * estimate.expectedCost);
    expect(simulator.count()).toBeLessThan(5000);
  });

  test("warns when the server's limit stops it first", async () => {
    const simulator = formulaSimulator(2, kinked, stepped);
    const estimate = await run(simulator, { kind, tolerance: 1e-7, seed: 1 }, { solveLimit: 700 });
    expect(estimate.toleranceMet).toBe(false);
    expect(estimate.warnings.at(-1)).toMatch(/^The tolerance of 1e-7 was not met: after \d+ solves/);
    expect(simulator.count()).toBeLessThanOrEqual(700);
  });

  test("keeps to every budget from the least that it accepts", async () => {
    const least = { adaptiveSparseGrid: 9, regression: 20, cuts: 32 }[kind];
    expect(() => planMethod({ kind, maxSolves: least - 1, seed: 1 }, 2)).toThrow(/maxSolves/);
    for (const maxSolves of [least, least + 1, least + 7, 61]) {
      for (const tolerance of [undefined, 1e-9]) {
        const simulator = formulaSimulator(2, kinked, stepped);
        const estimate = await run(simulator, { kind, maxSolves, tolerance, seed: 1 });
        expect(simulator.count()).toBeLessThanOrEqual(maxSolves);
        if (kind !== "adaptiveSparseGrid") expect(simulator.count()).toBe(maxSolves);
        expect(estimate.expectedCostError).toBeGreaterThan(0);
      }
    }
  });
});

test.each(["monteCarlo", "quasiMonteCarlo"] as const)(
  "%s gives the plain mean of even two samples",
  async (kind) => {
    const simulator = formulaSimulator(2, quadratic);
    const estimate = await run(simulator, { kind, samples: 2, seed: 1 });
    const { points } = simulator.calls[0];
    expect(estimate.expectedCost).toBeCloseTo((quadratic(points) + quadratic(points.subarray(2))) / 2, 10);
    expect(estimate.expectedCostError).toBeGreaterThan(0);
  },
);

test("quasi-Monte Carlo works in 300 dimensions", async () => {
  const simulator = formulaSimulator(300, (xi) => 10 + xi[0] + xi[150] + xi[299]);
  const estimate = await run(simulator, { kind: "quasiMonteCarlo", samples: 64, seed: 1 });
  expect(Math.abs(estimate.expectedCost - 10)).toBeLessThan(1.5 * estimate.expectedCostError);
  expect(estimate.sobol.byCoordinate[299].total).toBeCloseTo(1 / 3, 6);
});

test("regression finds more terms than it has solves, from the gradients", async () => {
  const sum = (xi: Float64Array) => xi.reduce((total, x, j) => total + (j + 1) * x, 1000);
  const estimate = await run(formulaSimulator(40, sum), { kind: "regression", maxSolves: 24, seed: 1 });
  expect(estimate.expectedCost).toBeCloseTo(1000, 4);
  expect(estimate.validation.error).toBeLessThan(1e-7);
});

test("risk is counted on random solves, and an unseen event is not a bare zero", async () => {
  const method: Method = { kind: "monteCarlo", samples: 2000, seed: 1 };
  const { risk } = await run(
    formulaSimulator(1, ([x]) => x, { shedMw: ([x]) => Math.max(0, x - 2) }),
    method,
  );
  // 1 − Φ(2), and E[max(0, x − 2)] = φ(2) − 2(1 − Φ(2)), from SciPy.
  for (const [interval, truth] of [
    [risk.day.lossOfLoadProbability, 0.02275],
    [risk.byHour[0].energyNotServedMwh, 0.0084907],
  ] as const) {
    expect(interval.lower).toBeLessThan(truth);
    expect(interval.lower).toBeGreaterThan(truth / 3);
    expect(interval.upper).toBeGreaterThan(truth);
  }
  expect(risk.day.curtailmentMwh).toEqual({ value: 0, lower: 0, upper: null });
  const calm = await run(
    formulaSimulator(1, ([x]) => x),
    { kind: "sparseGrid", level: 2 },
  );
  expect(calm.risk.day.lossOfLoadProbability).toEqual({
    value: 0,
    lower: 0,
    upper: expect.closeTo(0.0148, 4),
  });
});

test("a failed solve fails the estimate", async () => {
  const simulator = {
    ...formulaSimulator(2, quadratic),
    solve: () => Promise.reject(new Error("cancelled")),
  };
  await expect(run(simulator, { kind: "cuts", seed: 1 })).rejects.toThrow("cancelled");
});
