import { expect, it } from "vitest";
import { curveCost } from "../../src/dispatch/validate/curveCost.ts";

it.each([
  { mw: [0, 50, 100, 100], costPerHour: [0, 500, 1500, 1500], atMw: 100, cost: 1500 },
  { mw: [10, 10, 50], costPerHour: [100, 100, 500], atMw: 5, cost: 50 },
  { mw: [40, 40], costPerHour: [700, 700], atMw: 40, cost: 700 },
])("the validator prices a table that repeats a point: $mw", ({ mw, costPerHour, atMw, cost }) => {
  expect(curveCost({ kind: "piecewise", mw, costPerHour }, 0, 100, 10, atMw)).toBeCloseTo(cost, 9);
});
