import fc from "fast-check";
import { expect, test } from "vitest";
import { distanceCorrelation } from "../../../src/numerics/statistics/distanceCorrelation.ts";

const mean = (values: number[]) => values.reduce((sum, value) => sum + value, 0) / values.length;

/** Székely's definition, by double-centred distance matrices. */
function squaredByDefinition(x: number[], y: number[]) {
  const [a, b] = [x, y].map((sample) => {
    const distances = sample.map((u) => sample.map((v) => Math.abs(u - v)));
    const means = distances.map(mean);
    return distances.flatMap((row, i) => row.map((d, j) => d - means[i] - means[j] + mean(means)));
  });
  const product = (u: number[], v: number[]) => mean(u.map((value, i) => value * v[i]));
  return product(a, b) / Math.sqrt(product(a, a) * product(b, b)) || 0;
}

test("it equals the definition, with ties and constant samples", () => {
  const value = fc.integer({ min: -6, max: 6 });
  fc.assert(
    fc.property(fc.array(fc.tuple(value, value), { minLength: 1, maxLength: 40, size: "max" }), (pairs) => {
      const [x, y] = [0, 1].map((side) => pairs.map((pair) => 1000 + pair[side]));
      expect(distanceCorrelation(x, y) ** 2).toBeCloseTo(squaredByDefinition(x, y), 10);
    }),
    { seed: 1 },
  );
});
