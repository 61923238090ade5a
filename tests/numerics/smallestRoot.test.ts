import { expect, test } from "vitest";
import { smallestRoot } from "../../src/numerics/smallestRoot.ts";

const grid = [0, 1, 2, 3, 4, 5, 6];

test("it finds the first of several roots", () => {
  expect(smallestRoot(Math.cos, grid)).toBeCloseTo(Math.PI / 2, 13);
});

test("it finds a pair of roots between grid points, and none where the function just misses", () => {
  expect(smallestRoot((x) => 1e-4 - (x - 2.4) ** 2, grid)).toBeCloseTo(2.39, 10);
  expect(smallestRoot((x) => -1e-4 - (x - 2.4) ** 2, grid)).toBeNull();
});
