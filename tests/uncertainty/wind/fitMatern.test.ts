import { expect, test } from "vitest";
import { fitMatern } from "../../../src/uncertainty/kl/fitMatern.ts";
import { maternCorrelation } from "../../../src/uncertainty/kl/matern.ts";
import { correlationByLag } from "../../../src/uncertainty/wind/speed/correlationByLag.ts";
import { autoregressiveDays, noiseDays } from "./generatedWind.ts";

const lags = [...Array(24).keys()];

test.each([
  [11.4, 0.56],
  [1.5, 0.2],
  [3, 2.5],
  [60, 1.5],
  [8, 20],
  [300, 0.1],
])("it recovers length %d and ν %d from exact correlations", (length, nu) => {
  const { matern, warnings } = fitMatern(lags.map((lag) => maternCorrelation({ length, nu }, lag)));
  expect([matern.length / length, matern.nu / nu]).toEqual([expect.closeTo(1, 4), expect.closeTo(1, 4)]);
  expect(warnings).toEqual([]);
});

test("it recovers the kernel of generated days", () => {
  const { matern } = fitMatern(correlationByLag(autoregressiveDays(noiseDays(5000, 2), 6)));
  expect(matern).toEqual({ length: expect.closeTo(6, 0), nu: expect.closeTo(0.5, 1) });
});

test("it warns where the data settle no kernel, or fit none", () => {
  expect(fitMatern(lags.map((lag) => Math.exp(-((lag / 6) ** 2)))).warnings).toEqual([
    expect.stringContaining("do not settle the Matérn nu"),
  ]);
  expect(fitMatern(lags.map((lag) => Math.cos((lag * Math.PI) / 12))).warnings.join()).toContain(
    "fits poorly",
  );
});

test("an hour that never varies is named", () => {
  const days = autoregressiveDays(noiseDays(9, 1)).map((day) => ({ ...day, speeds: day.speeds.with(5, 0) }));
  expect(() => correlationByLag(days)).toThrow("Hour 5 has the same speed on all 9 days");
});
