import { expect, test } from "vitest";
import { fitPowerCurve } from "../../../src/uncertainty/wind/power/fitPowerCurve.ts";
import {
  assertPowerCurve,
  compilePowerCurve,
  type PowerCurve,
} from "../../../src/uncertainty/wind/power/powerCurve.ts";
import { curve, type ScatterFaults, scatter } from "./generatedWind.ts";

function largestError(fitted: PowerCurve, truth: PowerCurve) {
  assertPowerCurve(fitted, "fit");
  const [a, b] = [fitted, truth].map(compilePowerCurve);
  return Math.max(
    ...Array.from({ length: 240 }, (_, i) => Math.abs(a.fraction(i / 10) - b.fraction(i / 10))),
  );
}

test.each<[string, number, ScatterFaults]>([
  ["exact pairs", 0.002, { speedNoise: 0, powerNoise: 0 }],
  ["30% outages", 0.015, { outages: 0.3 }],
  ["60% curtailed to set points", 0.04, { setPoints: 0.6, outages: 0.05 }],
  ["60% curtailed to any level", 0.03, { anyLevel: 0.6 }],
  ["every fault at once", 0.03, { outages: 0.1, setPoints: 0.3, anyLevel: 0.2, halfDown: 0.1, strays: 0.01 }],
  [
    "storm control",
    0.04,
    { truth: { speed: [3, 5, 8, 11, 13, 21, 28], fraction: [0, 0.1, 0.4, 0.85, 1, 1, 0.3] } },
  ],
])("it recovers curve, rating and cut-out from %s", (_, tolerance, faults) => {
  const truth = faults.truth ?? curve;
  const fit = fitPowerCurve(scatter(20_000, faults));
  expect(largestError(fit.powerCurve, truth)).toBeLessThan(tolerance);
  expect(fit.ratedPower).toBeCloseTo(200, 0);
  expect(fit.cutOutSpeed).toBeCloseTo(truth.speed[truth.speed.length - 1], 0);
});

test("it takes 500,000 pairs, with missing values and a stuck anemometer among them", () => {
  const { speeds, powers } = scatter(500_000, { outages: 0.05 });
  speeds.fill(0, 0, 5000).fill(6, 5000, 20_000).fill(Number.NaN, 20_000, 21_000).fill(999, 21_000, 22_000);
  const fit = fitPowerCurve({ speeds, powers });
  expect(largestError(fit.powerCurve, curve)).toBeLessThan(0.02);
  expect(fit.warnings).toEqual([]);
});

test("where the wind never reaches the cut-out it says what it assumed, unless told", () => {
  const pairs = scatter(5000, { meanSpeed: 6 });
  expect(fitPowerCurve(pairs)).toMatchObject({
    cutOutSpeed: 25,
    warnings: [expect.stringContaining("25.0 m/s is assumed")],
  });
  const told = fitPowerCurve({ ...pairs, cutOutSpeed: 22 });
  expect([told.powerCurve.speed.at(-1), told.warnings]).toEqual([22, []]);
  expect(() => fitPowerCurve({ ...pairs, cutOutSpeed: 9 })).toThrow("cutOutSpeed must be at least");
});

test("a short record is flagged", () => {
  expect(fitPowerCurve(scatter(1000, {})).warnings.join()).toContain("1000 pairs are few");
});

test("data that cannot support a curve are refused", () => {
  const { speeds, powers } = scatter(5000, {});
  expect(() => fitPowerCurve(scatter(50, {}))).toThrow(
    "it needs 100 pairs of speed and power, and there are 50",
  );
  expect(() => fitPowerCurve(scatter(5000, { meanSpeed: 3 }))).toThrow("power has not levelled off");
  expect(() => fitPowerCurve({ speeds, powers: powers.map(() => 0) })).toThrow("hardly ever above 0");
  expect(() => fitPowerCurve({ speeds, powers: powers.toReversed() })).toThrow(
    "do not show power rising with speed",
  );
  expect(() => fitPowerCurve({ speeds: speeds.map(() => 7), powers })).toThrow(
    "No power curve can be fitted",
  );
});
