import { expect, it } from "vitest";
import { createRandom } from "../../src/numerics/sampling/random.ts";
import { QuantileSketches } from "../../src/numerics/statistics/quantileSketches.ts";

it("is exact while the distinct values fit, however many there are in all", () => {
  const sketches = new QuantileSketches(2, 3);
  for (let i = 0; i < 1000; i++) {
    for (const [value, weight] of [
      [30, 4],
      [-5, 5],
      [10 + 1e-13 * (i % 7), 91],
    ]) {
      sketches.add(0, value, weight);
      sketches.add(1, -value, weight);
    }
  }
  const quantiles = (quantity: number) =>
    [0.05, 0.5, 0.96, 0.97].map((p) => sketches.quantile(quantity, p, 100_000));
  expect([quantiles(0), quantiles(1), sketches.hasMerged]).toEqual([
    [-5, 10, 10, 30],
    [-10, -10, 5, 5],
    false,
  ]);
});

it.each(["random", "ascending"])(
  "holds 20,000 values in %s order to 0.03 of their spread in 87 places",
  (order) => {
    const random = createRandom(1);
    const values = Array.from({ length: 20_000 }, () => 30 + 10 * random.normal());
    const sorted = values.toSorted((a, b) => a - b);
    const sketches = new QuantileSketches(1, 87);
    for (const value of order === "random" ? values : sorted) sketches.add(0, value, 1);
    expect(sketches.hasMerged).toBe(true);
    const spread = sorted[19_000] - sorted[1000];
    for (const p of [0.05, 0.5, 0.95])
      expect(Math.abs(sketches.quantile(0, p, values.length) - sorted[p * values.length])).toBeLessThan(
        0.03 * spread,
      );
  },
);
