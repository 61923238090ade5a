import { expect, test } from "vitest";
import { createRandom } from "../../../src/numerics/sampling/random.ts";
import { scrambledSobol } from "../../../src/numerics/sampling/scrambledSobol.ts";
import { mean, standardDeviation } from "../../../src/numerics/statistics/sampleMoments.ts";

function points(dimension: number, count: number, seed = 1) {
  const next = scrambledSobol(dimension, createRandom(seed));
  return Array.from({ length: count }, () => {
    const point = new Float64Array(dimension);
    next(point);
    return point;
  });
}

test("each of 1,024 coordinates puts one of 2^m points in each interval of width 2^−m", () => {
  const sample = points(1024, 256);
  for (let j = 0; j < 1024; j++)
    expect(new Set(sample.map((point) => Math.floor(point[j] * 256))).size).toBe(256);
});

test("the first two coordinates form a (0, m, 2)-net", () => {
  const sample = points(2, 1024);
  for (let a = 0; a <= 10; a++) {
    const boxes = sample.map(([x, y]) => `${Math.floor(x * 2 ** a)} ${Math.floor(y * 2 ** (10 - a))}`);
    expect(new Set(boxes).size).toBe(1024);
  }
});

test("every pair of the first 16 coordinates fills a 4 × 4 grid evenly with 1,024 points", () => {
  const sample = points(16, 1024);
  for (let j = 0; j < 16; j++) {
    for (let k = 0; k < j; k++) {
      const counts = new Array(16).fill(0);
      for (const point of sample) counts[4 * Math.floor(4 * point[j]) + Math.floor(4 * point[k])]++;
      expect(counts).toEqual(new Array(16).fill(64));
    }
  }
});

test("a smooth integral is unbiased, and a hundred times as accurate as by Monte Carlo", () => {
  // Π (1 + (u_j − ½)/(j + 1)) has mean 1 and a standard deviation above 1/√12.
  const product = (point: Float64Array) =>
    point.reduce((value, u, j) => value * (1 + (u - 0.5) / (j + 1)), 1);
  const estimates = Array.from({ length: 30 }, (_, seed) => mean(points(10, 4096, seed).map(product)));
  expect(standardDeviation(estimates)).toBeLessThan(1 / Math.sqrt(12 * 4096) / 100);
  expect(Math.abs(mean(estimates) - 1)).toBeLessThan((4 * standardDeviation(estimates)) / Math.sqrt(30));
});
