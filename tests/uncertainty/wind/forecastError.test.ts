import { expect, test } from "vitest";
import { forecastError } from "../../../src/uncertainty/wind/forecastError.ts";

test("it gives σ_P overall and by hour of day, worked out from the definition", () => {
  const hours = [
    [0, 10, 12],
    [0, 10, 8],
    [1, 30, 34],
    [2, 0, 0],
    [2, 0, 1],
  ].map(([hourOfDay, forecast, actual]) => ({ hourOfDay, forecast, actual }));
  expect(forecastError(hours)).toEqual({
    sigmaPower: expect.closeTo(Math.sqrt(5) / 10, 14),
    sigmaPowerByHour: [expect.closeTo(Math.sqrt(8) / 10, 14), ...Array(23).fill(null)],
    relativeBias: expect.closeTo(0.1, 14),
  });
});

test("it refuses too few hours, and a forecast of nothing", () => {
  const calm = { hourOfDay: 0, forecast: 0, actual: 3 };
  expect(() => forecastError([calm])).toThrow("2 or more hours");
  expect(() => forecastError([calm, calm])).toThrow("mean forecast above 0");
});
