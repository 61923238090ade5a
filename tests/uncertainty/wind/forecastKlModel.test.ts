import { expect, test } from "vitest";
import { forecastKlModel } from "../../../src/uncertainty/wind/speed/forecastKlModel.ts";

const input = { forecastSpeed: Array(24).fill(8), matern: { length: 10, nu: 0.5 }, sigmaLogSpeed: 0.2 };

test("all the modes rebuild the exponential covariance, and each starts positive", () => {
  const { modes, eigenvalues } = forecastKlModel({ ...input, modes: 24 });
  for (const [i, j] of [
    [0, 0],
    [3, 4],
    [2, 20],
  ]) {
    const covariance = modes.reduce((sum, mode, k) => sum + eigenvalues[k] * mode[i] * mode[j], 0);
    expect(covariance).toBeCloseTo(0.04 * Math.exp(-(j - i) / 10), 13);
  }
  expect(modes.every((mode) => mode[0] > 0)).toBe(true);
});

test("by default it keeps the fewest modes that hold 95%", () => {
  const model = forecastKlModel(input);
  expect(model.varianceFraction).toBeGreaterThanOrEqual(0.95);
  expect(forecastKlModel({ ...input, modes: model.modes.length - 1 }).varianceFraction).toBeLessThan(0.95);
  expect(model.spectrum).toHaveLength(24);
});

test.each([
  [1, 0.5, 10],
  [168, 1e-300, 10],
  [168, 1e300, 10],
  [48, 500, 1e9],
  [48, 2, 1e-300],
])("%d hours with ν %d and length %d keep the whole variance, as plain JSON", (hours, nu, length) => {
  const model = forecastKlModel({
    ...input,
    forecastSpeed: Array(hours).fill(8),
    matern: { length, nu },
    varianceFraction: 1,
  });
  expect(model.eigenvalues.reduce((sum, value) => sum + value)).toBeCloseTo(0.04 * hours, 9);
  expect(JSON.parse(JSON.stringify(model))).toEqual(model);
});

test("a calm hour is floored, and a certain forecast has no variance", () => {
  const model = forecastKlModel({ ...input, forecastSpeed: [0, 5], sigmaLogSpeed: 0, modes: 2 });
  expect(model).toMatchObject({
    meanLogSpeed: [Math.log(0.1), Math.log(5)],
    eigenvalues: [0, 0],
    varianceFraction: 1,
  });
});

test.each([
  [{ forecastSpeed: [] }, "forecastSpeed needs 1 to 168 hours, not 0."],
  [{ forecastSpeed: Array(169).fill(1) }, "forecastSpeed needs 1 to 168 hours, not 169."],
  [{ forecastSpeed: [3, -1] }, "forecastSpeed[1] must be 0 m/s or more, not -1."],
  [{ matern: { length: 10, nu: 0 } }, "matern.nu must be above 0, not 0."],
  [{ sigmaLogSpeed: 13 }, "sigmaLogSpeed must be from 0 to 5"],
  [{ modes: 25 }, "modes must be a whole number from 1 to 24, the number of hours, not 25."],
  [{ varianceFraction: 95 }, "varianceFraction must be above 0 and at most 1, not 95."],
  [{ modes: 2, varianceFraction: 0.9 }, "Give modes or varianceFraction, not both."],
])("bad input %# is refused", (change, message) => {
  expect(() => forecastKlModel({ ...input, ...change })).toThrow(message);
});
