import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { createFastSolver } from "../../src/dispatch/fastSolver.ts";
import { buildDayModel } from "../../src/dispatch/model/dayModel.ts";
import { fitMatern } from "../../src/uncertainty/kl/fitMatern.ts";
import { siteDependence } from "../../src/uncertainty/wind/dependence/siteDependence.ts";
import { fitPowerCurve } from "../../src/uncertainty/wind/power/fitPowerCurve.ts";
import { correlationByLag } from "../../src/uncertainty/wind/speed/correlationByLag.ts";
import { empiricalKlModel } from "../../src/uncertainty/wind/speed/empiricalKlModel.ts";
import { hasPublicData, publicPath } from "../support/referenceFiles.ts";
import { type InlineStudy, loadStudy } from "../support/referenceStudy.ts";

const directory = fileURLToPath(new URL("../../examples/", import.meta.url));
const read = (name: string) => readFileSync(directory + name, "utf8");
const readRows = (name: string) =>
  read(name)
    .trim()
    .split("\n")
    .slice(1)
    .map((line) => line.split(","));

async function solveCalmAndForecast(study: InlineStudy, gridDirectory: string) {
  const { problem, wind } = loadStudy(study, gridDirectory);
  const solver = await createFastSolver(buildDayModel(problem));
  const mw = new Float64Array(wind.sources * wind.hours);
  const calm = solver.solveInDetail(mw);
  wind.availableMw(new Float64Array(wind.dimension), mw);
  const forecast = solver.solveInDetail(mw);
  solver.dispose();
  expect(wind.dimension).toBe(16);
  expect(Math.max(...calm.shedMw)).toBeLessThan(1e-6);
  expect(forecast.cost).toBeLessThan(calm.cost);
  return { grid: problem.grid, forecast };
}

test("the demo sheds no load without wind, and four of its lines bind", async () => {
  const { grid, forecast } = await solveCalmAndForecast(JSON.parse(read("demo.study.json")), directory);
  const binding = grid.branches.filter(({ limitMw }, i) =>
    forecast.flowMw.subarray(24 * i, 24 * i + 24).some((flow) => Math.abs(flow) > Number(limitMw) - 1e-4),
  );
  expect([grid.buses.length, binding.length]).toEqual([118, 4]);
});

test.skipIf(!hasPublicData)("the IEEE study runs beside case118.m", async () => {
  await solveCalmAndForecast(JSON.parse(read("ieee118.study.json")), publicPath("grids"));
});

test("fits to the measurement files find what generated them", () => {
  const sites = ["ridge.csv", "valley.csv"].map((name) => {
    const rows = readRows(name);
    const days = Array.from({ length: rows.length / 24 }, (_, day) => ({
      date: rows[24 * day][0],
      speeds: rows.slice(24 * day, 24 * day + 24).map((row) => Number(row[1])),
    }));
    return { name, rows, days, model: empiricalKlModel(days, { modes: 4 }) };
  });
  // The bounds allow for the sampling error of 155 days.
  for (const { days } of sites) {
    const { length, nu } = fitMatern(correlationByLag(days)).matern;
    expect(Math.abs(length - 11.3)).toBeLessThan(3);
    expect(Math.abs(nu - 0.57)).toBeLessThan(0.15);
  }
  for (const correlation of siteDependence(sites)[0].correlations)
    expect(Math.abs(correlation - 0.6)).toBeLessThan(0.15);

  const [speeds, powers] = [1, 2].map((column) => sites[0].rows.map((row) => Number(row[column])));
  expect(fitPowerCurve({ speeds, powers })).toMatchObject({
    ratedPower: expect.closeTo(500, 0),
    cutOutSpeed: expect.closeTo(25, 0),
  });
});
