import { expect, test } from "vitest";
import { createRandom } from "../../../src/numerics/sampling/random.ts";
import { normalCdf } from "../../../src/numerics/special/normalCdf.ts";
import { normalQuantile } from "../../../src/numerics/special/normalQuantile.ts";
import { mean } from "../../../src/numerics/statistics/sampleMoments.ts";

const normals = (seed: number, stream?: string) =>
  new Float64Array(20_000).map(createRandom(seed, stream).normal);
/** Four standard errors of a mean of 20,000 values of unit variance. */
const NOISE = 4 / Math.sqrt(20_000);

test("a seed and a stream always give the same numbers", () => {
  expect(normals(7, "a")).toEqual(normals(7, "a"));
});

test.each([0, 1, -1, 2 ** 31 - 1, -(2 ** 31)])("seed %i has the normal's moments", (seed) => {
  const x = normals(seed);
  expect(Math.abs(mean(x))).toBeLessThan(NOISE);
  expect(Math.abs(mean(x.map((v) => v ** 2)) - 1)).toBeLessThan(NOISE * Math.sqrt(2));
  expect(Math.abs(mean(x.map((v) => v ** 4)) - 3)).toBeLessThan(NOISE * Math.sqrt(96));
});

test("neighbouring seeds and streams are uncorrelated", () => {
  const base = normals(1, "scramble 1");
  for (const other of [
    normals(2, "scramble 1"),
    normals(1, "scramble 2"),
    normals(1, "scramble 10"),
    normals(1),
  ]) {
    expect(Math.abs(mean(base.map((v, i) => v * other[i])))).toBeLessThan(NOISE);
  }
});

test("the normal distribution agrees with SciPy's, far into the tail", () => {
  expect(normalCdf(-8) / 6.22096057427174e-16).toBeCloseTo(1, 12);
  expect(normalCdf(1.5)).toBeCloseTo(0.9331927987311419, 14);
  expect(normalQuantile(1e-12)).toBeCloseTo(-7.034483825301131, 12);
  expect(normalQuantile(0.975)).toBeCloseTo(1.959963984540054, 13);
  expect(normalQuantile(0.5)).toBe(0);
});
