import { expect, test } from "vitest";
import { quantileBands } from "../../../src/uncertainty/wind/quantileBands.ts";
import { sampleScenarios } from "../../../src/uncertainty/wind/sampleScenarios.ts";
import { forecastKlModel } from "../../../src/uncertainty/wind/speed/forecastKlModel.ts";
import { curve } from "./generatedWind.ts";

const input = {
  forecastSpeed: [3, 8, 14, 22, 25],
  matern: { length: 4, nu: 0.6 },
  sigmaLogSpeed: 0.3,
  modes: 3,
};
const model = forecastKlModel(input);

test.each([curve, { speed: [3, 12, 18, 28], fraction: [0.05, 0.9, 0.9, 0.2] }])(
  "the bands are the quantiles of sampled scenarios (curve %#)",
  (powerCurve) => {
    const scenarios = sampleScenarios(model, { count: 10_000, seed: 1, powerCurve });
    for (const band of quantileBands(model, [0.05, 0.3, 0.5, 0.95], powerCurve)) {
      for (const quantity of ["speeds", "powerFractions"] as const) {
        for (let hour = 0; hour < 5; hour++) {
          const level = Number(band[quantity]?.[hour]);
          const share = (limit: number) =>
            scenarios.filter((day) => Number(day[quantity]?.[hour]) <= limit).length / 10_000;
          expect(share(level - 1e-12)).toBeLessThan(band.p + 0.015);
          expect(share(level + 1e-12)).toBeGreaterThan(band.p - 0.015);
        }
      }
    }
  },
);

test("near the cut-out the high band has full power, though its speed gives none", () => {
  const [low, high] = quantileBands(model, [0.05, 0.95], curve);
  expect(high.speeds[3]).toBeGreaterThan(25);
  expect([low.powerFractions?.[3], high.powerFractions?.[3]]).toEqual([0, 1]);
});

test("a certain forecast has the forecast as every band", () => {
  const [band] = quantileBands(forecastKlModel({ ...input, sigmaLogSpeed: 0 }), [0.1], curve);
  expect(band.powerFractions).toEqual([0, expect.closeTo(0.4, 14), 1, 1, 1]);
});

test("a seed fixes the scenarios, however many are drawn", () => {
  const draw = (count: number, seed: number) => sampleScenarios(model, { count, seed });
  expect(draw(5, 7).slice(0, 2)).toEqual(draw(2, 7));
  expect(draw(2, 8)).not.toEqual(draw(2, 7));
});

test("bad counts and probabilities are refused", () => {
  expect(() => sampleScenarios(model, { count: 1e9, seed: 1 })).toThrow(
    "count must be a whole number from 1 to 10000",
  );
  expect(() => quantileBands(model, [0.5, 1])).toThrow("probabilities[1] must be above 0 and below 1");
});
