import { expect, test } from "vitest";
import { sigmaLogSpeedFromPower } from "../../../src/uncertainty/wind/sigmaLogSpeedFromPower.ts";
import { curve } from "./generatedWind.ts";

const solve = (speed: number, sigmaPower: number) =>
  sigmaLogSpeedFromPower({ sigmaPower, forecastSpeed: [speed - 1, speed + 1], powerCurve: curve });

// σ_P from SciPy's quad over each interval of the curve. At 18 and 24 m/s the spread comes from the cut-out.
test.each([
  [8, 0.15, 0.41316636758091707],
  [4, 0.4, 3.443256462897098],
  [18, 0.2, 0.21899890993361898],
  [24, 0.03, 0.2815403128841298],
])("at %d m/s it finds %d", (speed, sigma, sigmaPower) => {
  expect(solve(speed, sigmaPower)).toBeCloseTo(sigma, 9);
});

test("just under the largest σ_P it takes the smaller root, and just over it asks for σ_W", () => {
  // SciPy puts the largest at 1.01702998, where σ is 1.00811.
  expect(solve(8, 1.0170299)).toBeLessThan(1.00811);
  expect(solve(8, 1.0170299)).toBeGreaterThan(1);
  expect(() => solve(8, 1.0170301)).toThrow(/at the mean forecast speed of 8.00 m\/s.*give sigmaLogSpeed/);
});

test.each([2, 30])("at %d m/s, where there is no power, it asks for σ_W", (speed) => {
  expect(() => solve(speed, 0.3)).toThrow("the power curve gives nothing; give sigmaLogSpeed");
});
