import { describe, expect, test } from "vitest";
import {
  type CostDistribution,
  cvar,
  cvarError,
  exactDistribution,
  quantile,
  quantileError,
  standardDeviationError,
  summariseCosts,
} from "../../src/estimators/statistics/costDistribution.ts";
import { distributionErrors } from "../../src/estimators/statistics/distributionErrors.ts";
import { createRandom } from "../../src/numerics/sampling/random.ts";
import { normalQuantile } from "../../src/numerics/special/normalQuantile.ts";
import { mean, standardDeviation } from "../../src/numerics/statistics/sampleMoments.ts";
import { formulaSimulator, METHODS, run } from "./formulaSimulator.ts";

/** A standard normal's deviation, 95% quantile and 95% CVaR, from SciPy. */
const NORMAL = [1, 1.644854, 2.062713];

const figures = (distribution: CostDistribution, spread: number) => [
  spread,
  quantile(distribution, 0.95),
  cvar(distribution, 0.95),
];
const errors = (distribution: CostDistribution) =>
  [
    standardDeviationError(distribution),
    quantileError(distribution, 0.95),
    cvarError(distribution, 0.95),
  ] as number[];

test("the bars of independent samples hold the truth about 95% of the time, at about the textbook's width", () => {
  const random = createRandom(1, "samples");
  const runs = Array.from({ length: 200 }, () => {
    const costs = Array.from({ length: 1000 }, random.normal);
    const spread = standardDeviation(costs);
    const distribution = {
      ...summariseCosts(costs, null),
      errors: distributionErrors({ costs, replicates: 50, run: 1 }, null, spread),
    };
    return { values: figures(distribution, spread), bars: errors(distribution) };
  });
  // 1.96/√n times: 1/√2; √(p(1 − p))/φ(z); the deviation of max(0, Z − z), over 1 − p.
  for (const [k, width] of [0.0438, 0.131, 0.153].entries()) {
    const held = mean(runs.map(({ values, bars }) => Number(Math.abs(values[k] - NORMAL[k]) <= bars[k])));
    expect(held).toBeGreaterThanOrEqual(0.92);
    expect(mean(runs.map(({ bars }) => bars[k])) / width).toSatisfy((ratio) => ratio > 0.9 && ratio < 1.25);
  }
});

test("a surrogate that is a tenth too narrow gets bars that reach the truth", () => {
  const exact = Array.from({ length: 400 }, (_, i) => normalQuantile((i + 0.5) / 400));
  const checks = { exact, predicted: exact.map((cost) => 0.9 * cost) };
  const costs = Array.from({ length: 32_768 }, (_, i) => 0.9 * normalQuantile((i + 0.5) / 32_768));
  const distribution = {
    ...summariseCosts(costs, checks),
    errors: distributionErrors({ costs, replicates: 8, run: 1 }, checks, 0.9),
  };
  for (const [k, value] of figures(distribution, 0.9).entries())
    expect(errors(distribution)[k] / (NORMAL[k] - value)).toSatisfy((ratio) => ratio > 1 && ratio < 2);
  // Fewer than one of the 400 exact costs would lie beyond these.
  expect([quantileError(distribution, 0.999), quantileError(distribution, 0.001)]).toEqual([null, null]);
  expect(cvarError(distribution, 0.999)).toBeNull();
  expect(cvarError(distribution, 0)).toBeLessThan(0.02);
});

test("a table has no error, and a distribution that was stored without bars has none", () => {
  expect(errors(exactDistribution([3, 1], [0.5, 0.5]))).toEqual([0, 0, 0]);
  expect(errors(summariseCosts([3, 1, 2], null))).toEqual([null, null, null]);
  expect(() => quantileError(summariseCosts([1], null), 2)).toThrow("p must lie between 0 and 1");
});

describe.each(METHODS)("$kind", (method) => {
  test("holds the spread, quantile and CVaR of a normal cost within their bars", async () => {
    const estimate = await run(
      formulaSimulator(2, ([x, y]) => 0.6 * x + 0.8 * y),
      method,
    );
    const values = figures(estimate.distribution, estimate.standardDeviation);
    for (const [k, bar] of errors(estimate.distribution).entries()) {
      if (bar === null) expect(estimate.validation.exact.length).toBeLessThan(50);
      else expect(Math.abs(values[k] - NORMAL[k])).toBeLessThan(1.5 * bar + 1e-6);
      expect(bar ?? 0).toBeLessThan("samples" in method ? 0.6 : 0.05);
    }
  });
});
