import { expect, test } from "vitest";
import {
  empiricalKlModel,
  projectDay,
  rebuildDay,
} from "../../../src/uncertainty/wind/speed/empiricalKlModel.ts";
import { forecastKlModel } from "../../../src/uncertainty/wind/speed/forecastKlModel.ts";
import { xiDistributions } from "../../../src/uncertainty/wind/speed/xiDistributions.ts";
import { autoregressiveDays, noiseDays } from "./generatedWind.ts";

const days = autoregressiveDays(noiseDays(3000, 1));
const model = empiricalKlModel(days, { modes: 4 });

test("it recovers the mean and spectrum that generated the days", () => {
  const truth = forecastKlModel({
    forecastSpeed: Array(24).fill(8),
    matern: { length: 10, nu: 0.5 },
    sigmaLogSpeed: 0.3,
  });
  // An eigenvalue's relative standard error is √(2/n) = 2.6%.
  for (const [k, value] of model.eigenvalues.entries())
    expect(Math.abs(value / truth.eigenvalues[k] - 1)).toBeLessThan(0.08);
  expect(model.meanLogSpeed).toEqual(truth.meanLogSpeed.map((mean) => expect.closeTo(mean, 1)));
});

test("ξ has unit variance and passes the Kolmogorov–Smirnov test at 1%", () => {
  for (const { xi, ksStatistic } of xiDistributions(model, days)) {
    expect(xi.reduce((sum, x) => sum + x * x, 0) / 2999).toBeCloseTo(1, 10);
    expect(ksStatistic).toBeLessThan(1.63 / Math.sqrt(3000));
  }
});

test("equal days share a step of the empirical distribution", () => {
  const [first] = xiDistributions(model, [days[0], days[0]]);
  expect(first).toMatchObject({
    empiricalCdf: [1, 1],
    xi: Array(2).fill(projectDay(model, days[0].speeds)[0]),
  });
});

test.each([5, 100])("more modes rebuild a day better, and all of them exactly, from %d days", (count) => {
  const errors = [0, 1, 3, 24].map((modes) =>
    Math.hypot(
      ...rebuildDay(days.slice(0, count), "day 2", modes).map((speed, hour) =>
        Math.log(speed / days[2].speeds[hour]),
      ),
    ),
  );
  expect(errors).toEqual(errors.toSorted((a, b) => b - a));
  expect(errors[3]).toBeLessThan(1e-12);
});

test("days that cannot support the modes are refused", () => {
  expect(empiricalKlModel(days.slice(0, 5), { varianceFraction: 1 }).modes).toHaveLength(4);
  expect(() => empiricalKlModel(days.slice(0, 6), { modes: 6 })).toThrow(
    "6 modes need at least 7 complete days, but there are 6",
  );
  expect(() => empiricalKlModel([])).toThrow("At least 2 complete days");
  expect(() => empiricalKlModel(Array(9).fill(days[0]))).toThrow("All 9 days have the same speeds");
  expect(() => empiricalKlModel([...Array(9).fill(days[0]), days[1]], { modes: 2 })).toThrow(
    "vary in only 1",
  );
  expect(() => rebuildDay(days, "day -1", 2)).toThrow("is not one of the model's 3000 complete days");
});
