import { expect, test } from "vitest";
import type { Method } from "../../src/estimators/design/method.ts";
import { planMethod } from "../../src/estimators/planMethod.ts";

test("a grid far too large to make is counted", () => {
  // In Python's integers: the coefficients below x⁹ of (1 + 2x + 6x³ + 10x⁸)^200, and comb(208, 8).
  const plan = planMethod({ kind: "sparseGrid", level: 9 }, 200);
  expect(plan.design / 1.449925861155e16).toBeCloseTo(1, 12);
  expect(plan.terms / 75824205888366).toBeCloseTo(1, 12);
});

test("a method with only a tolerance is bounded by the lesser of its own cap and the server's", () => {
  const totals = [1e6, 1000].map((limit) => planMethod({ kind: "cuts", seed: 1 }, 16, undefined, limit));
  expect(totals.map(({ design, validation, exact }) => [design + validation, exact])).toEqual([
    [20_000, false],
    [1000, false],
  ]);
  expect(() => planMethod({ kind: "cuts", seed: 1 }, 16, undefined, 10)).toThrow(
    "cuts needs at least 32 solves, above the limit of 10.",
  );
});

test("known Sobol indices shrink the grid; a pilot makes the count a bound", () => {
  const method: Method = { kind: "sparseGrid", level: 3 };
  expect(planMethod(method, 3, { threshold: 0.1, totalIndices: [0.7, 0.01, 0.3] })).toMatchObject({
    design: 9,
    exact: true,
  });
  expect(planMethod(method, 3, { threshold: 0.1 })).toMatchObject({ design: 19 + 64, exact: false });
  expect(() => planMethod(method, 3, { threshold: 0.1, totalIndices: [1] })).toThrow(
    /for 1 coordinates, but this study has 3/,
  );
  expect(() => planMethod(method, 3, { threshold: 1 })).toThrow(/^screening.threshold/);
});

test.each<[Method, string, string]>([
  [{ kind: "sparseGrid", level: 0 }, "level", "must be a whole number from 1 to 15, not 0."],
  [{ kind: "sparseGrid", level: 16 }, "level", "must be a whole number from 1 to 15, not 16."],
  [{ kind: "sparseGrid", level: 3, order: -1 }, "order", "must be a whole number of at least 0, not -1."],
  [
    { kind: "sparseGrid", level: 3, order: 3 },
    "order",
    "is 3, but level 3 supports at most order 2: lower the order or raise the level.",
  ],
  [{ kind: "monteCarlo", samples: 1, seed: 1 }, "samples", "must be a whole number of at least 2, not 1."],
  [
    { kind: "quasiMonteCarlo", samples: 8, seed: 0.5 },
    "seed",
    "must be a whole number from -2147483648 to 4294967295, not 0.5.",
  ],
  [{ kind: "cuts", tolerance: 0, seed: 1 }, "tolerance", "must be above 0, not 0."],
  [
    { kind: "adaptiveSparseGrid", maxSolves: 40, seed: 1 },
    "maxSolves",
    "must be a whole number of at least 44, not 40.",
  ],
])("%j is refused", (method, name, complaint) => {
  const field = `method.${method.kind}.${name}`;
  expect(() => planMethod(method, 16)).toThrow(
    expect.objectContaining({ message: `${field} ${complaint}`, details: { code: "BAD_USER_INPUT", field } }),
  );
});
