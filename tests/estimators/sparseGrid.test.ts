import fc from "fast-check";
import { expect, test } from "vitest";
import { solveBatches } from "../../src/estimators/design/solveBatches.ts";
import { SmolyakGrid } from "../../src/estimators/methods/sparseGrid/smolyakGrid.ts";
import { countGridPoints, smolyakIndices } from "../../src/estimators/methods/sparseGrid/smolyakIndices.ts";
import { planMethod } from "../../src/estimators/planMethod.ts";
import { plannedSolves } from "../../src/estimators/plannedSolves.ts";
import { compilePce } from "../../src/estimators/surrogates/pce/compilePce.ts";
import { compileSurrogate } from "../../src/estimators/surrogates/surrogate.ts";
import { type Formula, formulaSimulator, identityWind, run } from "./formulaSimulator.ts";

const normalMoment = (k: number): number => (k % 2 === 1 ? 0 : k === 0 ? 1 : (k - 1) * normalMoment(k - 2));

/** A level, and a monomial in up to four coordinates whose total degree is at most `mostDegree(level)`. */
const monomials = (mostDegree: (level: number) => number) =>
  fc
    .record({ level: fc.integer({ min: 1, max: 9 }), dimension: fc.integer({ min: 1, max: 4 }) })
    .chain(({ level, dimension }) =>
      fc.array(fc.nat(dimension - 1), { maxLength: mostDegree(level), size: "max" }).map((factors) => ({
        level,
        dimension,
        powers: Array.from({ length: dimension }, (_, j) => factors.filter((factor) => factor === j).length),
        formula: ((xi) => factors.reduce((product, j) => product * xi[j], 1)) as Formula,
      })),
    );

async function project(dimension: number, formula: Formula, level: number, order: number) {
  const grid = new SmolyakGrid(dimension);
  const indices = smolyakIndices([...new Array(dimension).keys()], level);
  await solveBatches(formulaSimulator(dimension, formula), [grid.add(indices)]);
  expect(grid.costs).toHaveLength(countGridPoints(dimension, level));
  return grid.project(indices, order);
}

test("level L integrates every monomial of total degree 2L − 1 exactly", async () => {
  const property = fc.asyncProperty(
    monomials((level) => 2 * level - 1),
    async ({ level, dimension, powers, formula }) => {
      const { coefficients } = await project(dimension, formula, level, 0);
      const size = Math.sqrt(powers.reduce((product, k) => product * normalMoment(2 * k), 1));
      const truth = powers.reduce((product, k) => product * normalMoment(k), 1);
      expect(Math.abs(coefficients[0] - truth)).toBeLessThan(1e-11 * size);
    },
  );
  await fc.assert(property, { seed: 1, numRuns: 60 });
});

test("level L reproduces every monomial of total degree L − 1", async () => {
  const property = fc.asyncProperty(
    monomials((level) => level - 1),
    async ({ level, dimension, formula }) => {
      const xi = Float64Array.of(0.7, -1.9, 1.2, 2.3).slice(0, dimension);
      const pce = await project(dimension, formula, level, level - 1);
      expect(compilePce(pce, dimension).evaluate(xi)[0]).toBeCloseTo(formula(xi), 7);
    },
  );
  await fc.assert(property, { seed: 1, numRuns: 30 });
});

test("the highest level finds the lognormal's moments", async () => {
  const estimate = await run(
    formulaSimulator(2, ([x, y]) => Math.exp(0.3 * x + 0.4 * y)),
    { kind: "sparseGrid", level: 15 },
  );
  expect(estimate.expectedCost).toBeCloseTo(Math.exp(0.125), 11);
  expect(estimate.standardDeviation).toBeCloseTo(Math.sqrt(Math.exp(0.5) - Math.exp(0.25)), 8);
});

test("the grids have Safta et al.'s point counts, and every term of their order", () => {
  const plans = [1, 2, 3, 4, 5].map((level) => planMethod({ kind: "sparseGrid", level }, 16));
  expect(plans.map(({ design }) => design)).toEqual([1, 33, 513, 5089, 37089]);
  expect(plans.map(({ terms }) => terms)).toEqual([1, 17, 153, 969, 4845]);
});

test("a level's points are distinct, have no −0, and begin the next level's; validation is the same", () => {
  const [third, fourth] = [3, 4].map((level) =>
    plannedSolves({ kind: "sparseGrid", level }, identityWind(8), { solveLimit: 1e6 }),
  );
  const { points } = fourth[0];
  expect(new Set(Array.from({ length: 625 }, (_, i) => points.subarray(8 * i, 8 * i + 8).join())).size).toBe(
    625,
  );
  expect(points).toHaveLength(625 * 8);
  expect(points.some((x) => Object.is(x, -0))).toBe(false);
  expect(points.slice(0, 129 * 8)).toEqual(third[0].points);
  expect(fourth[1]).toEqual(third[1]);
});

test("a jump fools the grid, but not its error bar or its warning", async () => {
  const estimate = await run(
    formulaSimulator(2, ([x]) => (x > 0.1 ? 2 : 1)),
    { kind: "sparseGrid", level: 3 },
  );
  const error = Math.abs(estimate.expectedCost - 1.46017); // 2 − Φ(0.1)
  expect(error).toBeGreaterThan(0.2);
  expect(estimate.expectedCostError).toBeGreaterThan(error);
  expect(estimate.warnings).toEqual([expect.stringContaining("The surrogate validates badly")]);
});

test("the adaptive grid refines the coordinates that matter", async () => {
  const simulator = formulaSimulator(20, (xi) => Math.exp(0.3 * xi[7] + 0.4 * xi[12]) + 0.01 * xi[0]);
  const estimate = await run(simulator, { kind: "adaptiveSparseGrid", maxSolves: 600, seed: 1 });
  expect(estimate.expectedCost).toBeCloseTo(Math.exp(0.125), 8);
  expect(estimate.validation.error).toBeLessThan(1e-4);
});

test("lookups flag far points, and refuse those with no finite value", async () => {
  const simulator = formulaSimulator(16, ([x]) => x * x);
  const { surrogate } = await run(simulator, { kind: "sparseGrid", level: 3 });
  const { extrapolates, evaluate } = compileSurrogate(surrogate, simulator.map);
  const filled = (value: number) => new Array<number>(16).fill(value);
  const points = [filled(0), filled(1.5), filled(2), filled(0).with(3, 4), filled(0).with(3, -5)];
  expect(extrapolates(Float64Array.from(points.flat()))).toEqual([false, false, true, false, true]);
  expect(() => evaluate(Float64Array.from([...filled(0), ...filled(1e200)]))).toThrow(
    /^points\[1\] is too far out/,
  );
  expect(() => evaluate(new Float64Array(17))).toThrow("Each point must have 16 coordinates.");
});
