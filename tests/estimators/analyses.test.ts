import { expect, test } from "vitest";
import {
  type ConvergenceInput,
  convergence,
  planConvergence,
} from "../../src/estimators/analyses/convergence.ts";
import { orderAnalysis, planOrderAnalysis } from "../../src/estimators/analyses/orderAnalysis.ts";
import { planSlice, slice } from "../../src/estimators/analyses/slice.ts";
import { formulaSimulator } from "./formulaSimulator.ts";

const lognormal = () => formulaSimulator(2, ([x, y]) => Math.exp(0.3 * x + 0.4 * y));

test("convergence measures each level against the next, and finds Monte Carlo's rate of a half", async () => {
  const simulator = lognormal();
  const input = { levels: [1, 2, 4], sampleSizes: [10, 100, 1000, 4000] };
  const { series, reference } = await convergence(simulator, input);
  const [grid, monteCarlo] = series;
  // Level 2 is the three-point rule on each axis, less the origin.
  const second = 1 / 3 + (Math.cosh(0.3 * Math.sqrt(3)) + Math.cosh(0.4 * Math.sqrt(3))) / 3;
  expect(grid.points.map(({ solves }) => solves)).toEqual([1, 5, 21]);
  expect(grid.points[0].error).toBeCloseTo(1 - 1 / second, 12);
  expect(grid.points[2].error).toBeNull();
  expect(monteCarlo.points).toHaveLength(40);
  expect(Math.abs((monteCarlo.fit?.rate ?? 0) - 0.5)).toBeLessThan(0.2);
  expect(reference).toBeNull();
  expect(simulator.count()).toBe(planConvergence(input, 2));
});

test("convergence puts other methods on the same axes", async () => {
  const simulator = lognormal();
  const input: ConvergenceInput = {
    levels: [],
    sampleSizes: [],
    methods: [32, 256].map((samples) => ({ kind: "quasiMonteCarlo", samples, seed: 1 })),
  };
  const { series, reference } = await convergence(simulator, input);
  expect(series).toMatchObject([{ method: "quasiMonteCarlo", points: [{ solves: 32 }, { solves: 256 }] }]);
  expect(reference?.expectedCost).toBeCloseTo(Math.exp(0.125), 3);
  for (const { expectedCost, error } of series[0].points) {
    expect(error).toBeCloseTo(Math.abs(expectedCost / Math.exp(0.125) - 1), 3);
  }
  expect(simulator.count()).toBe(planConvergence(input, 2));
});

test("an order analysis is exact from the order of a polynomial on", async () => {
  const simulator = formulaSimulator(3, ([x, y, z]) => 10 + x + x * y + x * y * z);
  const { exact, orders } = await orderAnalysis(simulator, {});
  expect(orders.map(({ rmsError }) => rmsError)).toEqual([
    expect.closeTo(Math.SQRT2 / 10, 1),
    expect.closeTo(0.1, 1),
    expect.closeTo(0, 12),
    expect.closeTo(0, 12),
  ]);
  expect(orders[2].predicted).toEqual(exact.map((cost) => expect.closeTo(cost, 10)));
  expect(simulator.count()).toBe(planOrderAnalysis({}, 3));
});

test("a slice passes through its anchor", async () => {
  const simulator = formulaSimulator(3, ([x, y, z]) => 100 * x + 10 * y + z);
  const input = { xCoordinate: 2, yCoordinate: 0, anchor: [1, 2, 3], halfWidth: 1, resolution: 3 };
  expect(await slice(simulator, input)).toMatchObject({
    x: [2, 3, 4],
    y: [0, 1, 2],
    costs: [
      [22, 23, 24],
      [122, 123, 124],
      [222, 223, 224],
    ],
  });
  expect(simulator.count()).toBe(planSlice(input, 3));
});

test("bad inputs are named", () => {
  expect(() => planConvergence({ levels: [3, 2] }, 2)).toThrow("levels must rise, but 2 follows 3.");
  expect(() => planConvergence({}, 0)).toThrow(/nothing uncertain/);
  expect(() => planOrderAnalysis({ orders: [15] }, 2)).toThrow(
    "orders[0] must be a whole number from 0 to 14, not 15.",
  );
  expect(() => planSlice({ xCoordinate: 1, yCoordinate: 1 }, 2)).toThrow(/^yCoordinate must differ/);
  expect(() => planSlice({ xCoordinate: 0, yCoordinate: 1, anchor: [0] }, 2)).toThrow(/^anchor must have 2/);
});
