import fc from "fast-check";
import { expect, test } from "vitest";
import { logScaledGamma } from "../../../src/numerics/special/logScaledGamma.ts";
import { normalisedBesselK } from "../../../src/numerics/special/normalisedBesselK.ts";

// From SciPy's kve and gammaln.
test.each([
  [1e-6, 1e-4, 1.8652369869286254e-5],
  [0.01, 0.3, 0.02708939720673471],
  [0.56, 0.09, 0.9343252767328407],
  [0.78, 3, 0.08768885079734688],
  [1, 0.001, 0.9999962381560854],
  [2, 7, 0.013586773083990453],
  [3.3, 200, 3.736890171074099e-82],
  [40, 9, 0.5970538080412227],
  [120, 30, 0.1532131852321501],
])("order %d at %d matches SciPy", (nu, z, expected) => {
  expect(normalisedBesselK(nu, z) / expected).toBeCloseTo(1, 11);
});

test.each([
  [1e-9, 20.72326585809246],
  [0.5, 1.4189385332046727],
  [14.9, -0.42615007075878],
  [200, -1.7298034837497198],
])("the scaled gamma function at %d matches SciPy", (x, expected) => {
  expect(logScaledGamma(x)).toBeCloseTo(expected, 11);
});

test("half-integer orders have their closed forms", () => {
  for (const z of [1e-8, 0.2, 5, 60]) {
    expect(normalisedBesselK(0.5, z) / Math.exp(-z)).toBeCloseTo(1, 12);
    expect(normalisedBesselK(2.5, z) / ((1 + z + (z * z) / 3) * Math.exp(-z))).toBeCloseTo(1, 12);
  }
});

test.each([1e9, 9e10, 1e12, 1e300])("order %d is at the Gaussian limit", (nu) => {
  expect(normalisedBesselK(nu, Math.sqrt(2 * nu))).toBeCloseTo(Math.exp(-0.5), 8);
});

test("it lies in [0, 1] and falls, at any magnitude of order and argument", () => {
  const magnitude = fc.integer({ min: -300, max: 300 }).map((exponent) => 10 ** exponent);
  fc.assert(
    fc.property(magnitude, magnitude, (nu, z) => {
      const value = normalisedBesselK(nu, z);
      return value >= 0 && value <= 1 && normalisedBesselK(nu, 2 * z) <= value + 1e-9;
    }),
    { seed: 1, numRuns: 500 },
  );
});
