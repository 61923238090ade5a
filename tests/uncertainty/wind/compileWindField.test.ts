import fc from "fast-check";
import { expect, test } from "vitest";
import { compileWindField } from "../../../src/uncertainty/wind/compileWindField.ts";
import { compilePowerCurve } from "../../../src/uncertainty/wind/power/powerCurve.ts";
import { forecastKlModel } from "../../../src/uncertainty/wind/speed/forecastKlModel.ts";
import { buildWindField } from "../../../src/uncertainty/wind/windField.ts";
import { curve } from "./generatedWind.ts";

const farm = (forecastSpeed: number[], modes: number, powerCurve = curve) => ({
  model: forecastKlModel({ forecastSpeed, matern: { length: 3, nu: 0.8 }, sigmaLogSpeed: 0.4, modes }),
  powerCurve,
  capacityMw: 300,
});
const field = buildWindField({
  farms: [
    farm([4, 8, 12, 20, 24], 5),
    farm([0, 0.5, 9, 300, 500], 3, {
      speed: [0, 0.01, 9, 9.001, 9.002, 1000],
      fraction: [0.2, 0, 0.5, 1, 0.3, 0.9],
    }),
    farm([7, 7, 8, 9, 9], 1),
  ],
  sharedModes: [{ farms: [0, 2], modes: 1 }],
  modeCorrelations: [{ farms: [0, 1], correlations: [0.6, -1] }],
  hours: 5,
});
const wind = compileWindField(field);
const points = (value: fc.Arbitrary<number>) => fc.array(value, { minLength: 8, maxLength: 8 });

function availableMw(xi: number[]) {
  const out = new Float64Array(15);
  wind.availableMw(Float64Array.from(xi), out);
  return [...out];
}

test("it equals the field's formula, evaluated plainly", () => {
  fc.assert(
    fc.property(points(fc.integer({ min: -6000, max: 6000 }).map((n) => n / 1000 + 1e-4)), (xi) => {
      const plain = field.farms.flatMap(({ meanLogSpeed, modes, powerCurve, capacityMw }) =>
        meanLogSpeed.map((mean, hour) => {
          let logSpeed = mean;
          for (const { eigenvalue, shape, coordinates, weights } of modes) {
            logSpeed +=
              Math.sqrt(eigenvalue) *
              shape[hour] *
              coordinates.reduce((sum, c, i) => sum + weights[i] * xi[c], 0);
          }
          return capacityMw * compilePowerCurve(powerCurve).fraction(Math.exp(logSpeed));
        }),
      );
      expect(availableMw(xi)).toEqual(plain.map((mw) => expect.closeTo(mw, 8)));
    }),
    { seed: 1, numRuns: 300 },
  );
});

test("wind stays within capacity, and is never −0 or NaN, at any ξ", () => {
  fc.assert(
    fc.property(points(fc.oneof(fc.double({ noNaN: true }), fc.constantFrom(1e308, -1e308, 0, 40))), (xi) =>
      availableMw(xi).every((mw) => mw >= 0 && mw <= 300 && !Object.is(mw, -0)),
    ),
    { seed: 1, numRuns: 500 },
  );
});

test("the pull-back equals finite differences", () => {
  const xi = [0.3, -0.5, 0.2, 0.9, -1.1, 0.4, 0.7, -0.2];
  const prices = Float64Array.from({ length: 15 }, (_, i) => -1 - i);
  const cost = (point: number[]) => availableMw(point).reduce((sum, mw, i) => sum + mw * prices[i], 0);
  const gradient = new Float64Array(8).fill(99);
  wind.pullBack(Float64Array.from(xi), prices, gradient);
  expect([...gradient]).toEqual(
    xi.map((x, c) => expect.closeTo((cost(xi.with(c, x + 1e-6)) - cost(xi.with(c, x - 1e-6))) / 2e-6, 4)),
  );
});

test("a farm's coordinates are those that move it", () => {
  expect(wind.coordinatesBySource).toEqual([[0, 1, 2, 3, 4], [0, 1, 5, 7], [0]]);
});

test("a forecast exactly at the cut-out gives full power, and one just past it none", () => {
  for (let cutOut = 15; cutOut <= 35; cutOut++) {
    const farms = [farm([cutOut, cutOut + 1e-9], 1, { speed: [3, 12, cutOut], fraction: [0, 1, 1] })];
    const out = new Float64Array(2);
    compileWindField(buildWindField({ farms, sharedModes: [], modeCorrelations: [], hours: 2 })).availableMw(
      new Float64Array(1),
      out,
    );
    expect([...out]).toEqual([300, 0]);
  }
});
