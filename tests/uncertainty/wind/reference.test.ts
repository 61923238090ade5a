import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { fitMatern } from "../../../src/uncertainty/kl/fitMatern.ts";
import { siteDependence } from "../../../src/uncertainty/wind/dependence/siteDependence.ts";
import { forecastError } from "../../../src/uncertainty/wind/forecastError.ts";
import { sigmaLogSpeedFromPower } from "../../../src/uncertainty/wind/sigmaLogSpeedFromPower.ts";
import { correlationByLag } from "../../../src/uncertainty/wind/speed/correlationByLag.ts";
import { empiricalKlModel } from "../../../src/uncertainty/wind/speed/empiricalKlModel.ts";
import { xiDistributions } from "../../../src/uncertainty/wind/speed/xiDistributions.ts";
import { hasPublicData, publicPath, readReference } from "../../support/referenceFiles.ts";
import { loadWind, referenceStudyNames } from "../../support/referenceStudy.ts";

function expectRelative(actual: number[], expected: number[], tolerance: number) {
  expect(actual).toHaveLength(expected.length);
  expect(Math.max(...actual.map((value, i) => Math.abs(value / expected[i] - 1)))).toBeLessThan(tolerance);
}

const readRows = (path: string) =>
  readFileSync(publicPath(path), "utf8")
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split(","));

// Every expected value was computed apart from the project, with NumPy and SciPy.
describe("the reference answers", () => {
  test.each(referenceStudyNames)("eigenvalues and available wind of %s", (name) => {
    const { field, wind } = loadWind(readReference(`${name}.study.json`));
    const expected = readReference(`${name}.expected.json`);
    expect(wind.dimension).toBe(expected.dimension);
    expectRelative(
      field.farms.flatMap(({ modes }) => modes.map((mode) => mode.eigenvalue)),
      expected.eigenvalues.flat(),
      1e-10,
    );
    const mw = new Float64Array(wind.sources * wind.hours);
    for (const { xi, availableMw } of expected.points) {
      wind.availableMw(Float64Array.from(xi), mw);
      expect([...mw]).toEqual(availableMw.flat().map((value: number) => expect.closeTo(value, 7)));
    }
  });

  test.skipIf(!hasPublicData)("January's models, kernels and dependence at four sites", () => {
    const expected = readReference("wind.expected.json");
    const [header, ...rows] = readRows("wind/windspeed_data.csv");
    const january = rows.filter(([time]) => time.slice(5, 7) === "01");
    const sites = header.slice(1).map((name, column) => {
      const days = Array.from({ length: january.length / 24 }, (_, day) => ({
        date: january[24 * day][0].slice(0, 10),
        speeds: january.slice(24 * day, 24 * day + 24).map((row) => Number(row[column + 1])),
      }));
      return { name, days, model: empiricalKlModel(days, { modes: 6 }) };
    });

    for (const { name, days, model } of sites) {
      const { eigenvalues, varianceFraction6, ksStatistic, matern } = expected.january[name];
      expectRelative(
        [...model.eigenvalues, model.varianceFraction],
        [...eigenvalues, varianceFraction6],
        1e-9,
      );
      expectRelative(
        xiDistributions(model, days).map((mode) => mode.ksStatistic),
        ksStatistic,
        1e-9,
      );
      const fit = fitMatern(correlationByLag(days)).matern;
      expectRelative([fit.length, fit.nu], [matern.length, matern.nu], 1e-5);
    }
    const pairs = siteDependence(sites);
    expect(pairs).toHaveLength(6);
    for (const pair of pairs) {
      const key = pair.sites.map((site) => sites[site].name).join(" with ");
      expectRelative(pair.distanceCorrelations.slice(0, 4), expected.distanceCorrelationByMode[key], 1e-9);
    }
  });

  test.skipIf(!hasPublicData)("σ_P of RTS-GMLC's total wind", () => {
    const [forecast, actual] = ["DAY_AHEAD", "REAL_TIME"].map((kind) =>
      readRows(`rts-gmlc/${kind}_wind.csv`)
        .slice(1)
        .map((row) => row.slice(4).reduce((sum, mw) => sum + Number(mw), 0)),
    );
    const hours = forecast.map((mw, hour) => ({
      hourOfDay: hour % 24,
      forecast: mw,
      actual: actual.slice(12 * hour, 12 * hour + 12).reduce((sum, value) => sum + value) / 12,
    }));
    expect(forecastError(hours).sigmaPower).toBeCloseTo(
      readReference("wind.expected.json").sigmaPowerOfRtsGmlcTotal,
      10,
    );
  });

  test("σ_W of the paper's first farm", () => {
    const [farm] = readReference("paper.study.json").farms;
    const expected = readReference("wind.expected.json")["sigmaLogSpeedOfPaperFarm16238AtSigmaPower0.35"];
    expectRelative([sigmaLogSpeedFromPower({ ...farm, sigmaPower: 0.35 })], [expected], 1e-5);
  });
});
