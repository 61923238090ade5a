import { expect, test } from "vitest";
import { halfWidthOfMean, wilsonInterval } from "../../../src/numerics/statistics/confidence.ts";
import { quantileOfSorted } from "../../../src/numerics/statistics/quantile.ts";
import { mean, standardDeviation } from "../../../src/numerics/statistics/sampleMoments.ts";

// Expected values are from SciPy's t and binomtest, and NumPy's quantile.
const values = [1, 2, 4, 8, 16];

test("Student's half-width", () => {
  expect(halfWidthOfMean(values)).toBeCloseTo(7.573132563278904, 9);
});

test("Wilson's interval, which has a width even with no event", () => {
  expect(wilsonInterval(0, 100)).toEqual({ lower: 0, upper: expect.closeTo(0.0369934982, 9) });
  expect(wilsonInterval(7 / 50, 50)).toEqual({
    lower: expect.closeTo(0.0695083343, 9),
    upper: expect.closeTo(0.2618619371, 9),
  });
});

test("quantiles are linear between order statistics", () => {
  expect([0, 0.1, 0.95, 1].map((p) => quantileOfSorted(values, p))).toEqual([
    1,
    1.4,
    expect.closeTo(14.4, 12),
    16,
  ]);
});

test("equal values have exactly their mean and no spread", () => {
  const equal = new Array(1000).fill(0.1);
  expect([mean(equal), standardDeviation(equal)]).toEqual([0.1, 0]);
});
