import { expect, test } from "vitest";
import {
  cdf,
  cvar,
  exceedance,
  histogram,
  quantile,
  summariseCosts,
} from "../../src/estimators/statistics/costDistribution.ts";
import { normalQuantile } from "../../src/numerics/special/normalQuantile.ts";

const normalSample = Array.from(
  { length: 100_000 },
  (_, i) => 1e6 + 1e5 * normalQuantile((i + 0.5) / 100_000),
);
const normal = summariseCosts(normalSample, null);

test("a large sample keeps the normal's quantiles and tail means", () => {
  // z and φ(z)/(1 − p), from SciPy.
  for (const [p, z, tailMean] of [
    [0.5, 0, 0.797885],
    [0.95, 1.644854, 2.062713],
    [0.999, 3.090232, 3.36709],
  ]) {
    expect((quantile(normal, p) - 1e6) / 1e5).toBeCloseTo(z, 2);
    expect((cvar(normal, p) - 1e6) / 1e5).toBeCloseTo(tailMean, 2);
    expect(cdf(normal, 1e6 + 1e5 * z)).toBeCloseTo(p, 4);
  }
});

test("it stays small", () => {
  const checks = { exact: normalSample, predicted: normalSample };
  expect(JSON.stringify(summariseCosts(normalSample, checks)).length).toBeLessThan(40_000);
});

test("a small sample is kept exactly", () => {
  const small = summariseCosts([16, 1, 8, 2, 4], null);
  expect(quantile(small, 0.5)).toBe(4);
  expect([0, 0.5, 0.8, 1].map((p) => cvar(small, p))).toEqual(
    [6.2, (2 + 8 + 16) / 2.5, 16, 16].map((x) => expect.closeTo(x, 12)),
  );
  expect([0, 4, 16].map((cost) => cdf(small, cost))).toEqual([0, 0.5, 1]);
});

test("a histogram's bins touch and hold everything", () => {
  const bins = histogram(normal, 10);
  expect(bins.reduce((sum, { probability }) => sum + probability, 0)).toBeCloseTo(1, 12);
  expect(bins.slice(1).map(({ lower }) => lower)).toEqual(bins.slice(0, -1).map(({ upper }) => upper));
  expect(bins[4].probability).toBeCloseTo(bins[5].probability, 4);
  expect(histogram(summariseCosts([3, 3, 3], null), 10)).toEqual([{ lower: 3, upper: 3, probability: 1 }]);
});

test("a cost beyond the sample is unlikely, not impossible", () => {
  expect(exceedance(normal, 1e9)).toEqual({ value: 0, lower: 0, upper: expect.closeTo(3.84e-5, 7) });
});

test("a surrogate that runs low widens the interval upwards, to hold the truth", () => {
  const predicted = normalSample.filter((_, i) => i % 400 === 200);
  const exact = predicted.map((cost) => cost + 5e4);
  const { value, lower, upper } = exceedance(summariseCosts(normalSample, { exact, predicted }), 1.1e6);
  expect(value).toBeCloseTo(0.1587, 3);
  expect(upper).toBeGreaterThan(0.3085); // 1 − Φ(0.5)
  expect(lower).toBeGreaterThan(0.14);
});

test("bad arguments are named", () => {
  expect(() => quantile(normal, 95)).toThrow("p must lie between 0 and 1, not 95.");
  expect(() => cvar(normal, Number.NaN)).toThrow("p must lie between 0 and 1, not NaN.");
  expect(() => histogram(normal, 0)).toThrow(/^bins must be/);
});
