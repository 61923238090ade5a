import { beforeAll, describe, expect, test } from "vitest";
import { createFastSolver } from "../../src/dispatch/fastSolver.ts";
import { buildDayModel } from "../../src/dispatch/model/dayModel.ts";
import type { Estimate } from "../../src/estimators/methods/estimate.ts";
import { cdf, cvar, exceedance, quantile } from "../../src/estimators/statistics/costDistribution.ts";
import { toMwRows } from "../../src/formats/surrogate/points.ts";
import { loadSurrogate, type Surrogate } from "../../src/index.ts";
import { rootMeanSquare } from "../../src/numerics/statistics/sampleMoments.ts";
import { compileField } from "../../src/uncertainty/field/compileField.ts";
import { drawMw } from "../../src/uncertainty/field/drawMw.ts";
import { type SourceField, tableField, withSources } from "../../src/uncertainty/field/sourceField.ts";
import { fitSourceModel } from "../../src/uncertainty/sources/model/sourceModel.ts";
import { bus, generator, gridOf, problemOf } from "../dispatch/cases.ts";
import { localSimulator } from "../support/localSimulator.ts";
import { centralDifferences, run } from "./formulaSimulator.ts";
import { mixedDay } from "./mixedDay.ts";

const exported = ({ surrogate, expectedCost, expectedCostError, validation }: Estimate, wind: SourceField) =>
  loadSurrogate(
    JSON.stringify({
      format: "windfall-surrogate",
      version: 2,
      expectedCost,
      expectedCostError,
      validationError: validation.error,
      surrogate,
      wind,
    }),
  );

describe("wind, solar and load together", () => {
  const day = mixedDay(12);
  const draw = drawMw(day.wind, 1, "");
  const point = (mw: Float64Array) => toMwRows(mw, 1, 3)[0];
  let estimate: Estimate;
  let surrogate: Surrogate;
  beforeAll(async () => {
    const simulator = await localSimulator(day);
    estimate = await run(simulator, { kind: "cuts", maxSolves: 300, seed: 1 });
    surrogate = exported(estimate, day.field);
    simulator.dispose();
  });

  test("the cost at given MW is as near the exact one as validation says", async () => {
    const solver = await createFastSolver(buildDayModel(day.problem));
    const days = Array.from({ length: 128 }, draw);
    const misses = surrogate
      .evaluateMw(days.map(point))
      .map((cost, i) => cost - solver.solve(days[i], "exact").cost);
    solver.dispose();
    expect(rootMeanSquare(misses) / estimate.expectedCost).toBeLessThan(1.3 * estimate.validation.error);
    expect(surrogate.extrapolatesMw(days.map(point))).not.toContain(true);
  });

  test("its gradient is its slope, and is positive for load", () => {
    const mw = draw();
    const [gradient] = surrogate.gradientMw([point(mw)]);
    const slopes = centralDifferences((at) => surrogate.evaluateMw([point(at)])[0], mw, 1e-4);
    expect(gradient.flat()).toEqual([...slopes].map((slope) => expect.closeTo(slope, 3)));
    expect(gradient[2].reduce((sum, slope) => sum + slope)).toBeGreaterThan(120);
  });

  test("it flags sun at night and a load unlike any, and names a point of the wrong shape", () => {
    expect(surrogate.extrapolatesMw([draw().with(12, 30), draw().with(30, 600)].map(point))).toEqual([
      true,
      true,
    ]);
    expect(() => surrogate.evaluateMw([[[1], [2], [3]]])).toThrow(
      "points[0][0] must list the MW of 12 hours, not 1",
    );
  });
});

test("sources that share every coordinate still get their own Sobol shares", async () => {
  // With one price, cost = 20·(load − wind), and these normal margins give the load 9/25 of its variance.
  const normal = (name: string, kind: "WIND" | "LOAD", middle: number, spread: number) => ({
    name,
    kind,
    capacityMw: kind === "WIND" ? 100 : null,
    quantiles: [0.1, 0.9].map((p, i) => ({ p, mw: new Array(4).fill(middle + (i ? spread : -spread)) })),
    matern: { length: 3, nu: 0.5 },
  });
  const sources = [normal("wind", "WIND", 50, 4), normal("load", "LOAD", 150, 3)];
  const correlations = [{ sources: ["wind", "load"], correlation: 1e-3 }];
  const model = fitSourceModel({
    sources,
    correlations,
    day: 0,
    hours: 4,
    mostModes: 512,
    varianceFraction: 1,
  });
  const simulator = await localSimulator({
    wind: compileField(withSources({ hours: 4, dimension: 0, farms: [] }, model)),
    problem: problemOf(gridOf([bus(1, 150)], [generator(1, 20, { maxMw: 300 })]), {
      loadFactors: [1, 1, 1, 1],
      sources: [{ kind: "supply", bus: 1 }, { kind: "load" }],
    }),
  });
  for (const kind of ["cuts", "regression"] as const) {
    const { sobol } = await run(simulator, { kind, maxSolves: 64, seed: 1 });
    expect(sobol.byFarm.map(({ total }) => total)).toEqual([
      expect.closeTo(0.64, 2),
      expect.closeTo(0.36, 2),
    ]);
  }
  simulator.dispose();
});

test("a table's statistics are exact", async () => {
  // One hour at 10 per MWh up to 100 MW, and 1,000 beyond: the costs are 500, 21,000, 200 and 800.
  const field = tableField({ weights: [0.4, 0.1, 0.3, 0.2], mw: [[50], [120], [20], [80]] }, 1);
  const problem = problemOf(gridOf([bus(1, 50)], [generator(1, 10)]), { sources: [{ kind: "load" }] });
  const simulator = await localSimulator({ problem, wind: compileField(field) });
  const estimate = await run(simulator, { kind: "enumeration", scenarios: 4 });
  simulator.dispose();
  const { expectedCost, expectedCostError, standardDeviation, distribution, risk } = estimate;
  expect([expectedCost, expectedCostError]).toEqual([expect.closeTo(2520, 6), 0]);
  expect(standardDeviation ** 2).toBeCloseTo(44_340_000 - 2520 ** 2, 2);
  expect([0, 0.3, 0.31, 0.9, 0.91, 1].map((p) => quantile(distribution, p))).toEqual(
    [200, 200, 500, 800, 21_000, 21_000].map((cost) => expect.closeTo(cost, 6)),
  );
  expect(cvar(distribution, 0.8)).toBeCloseTo(10_900, 6);
  expect(cdf(distribution, 600)).toBeCloseTo(0.7, 12);
  const tenth = expect.closeTo(0.1, 12);
  for (const chance of [exceedance(distribution, 900), risk.day.lossOfLoadProbability])
    expect(chance).toEqual({ value: tenth, lower: tenth, upper: tenth });
  expect(risk.day.energyNotServedMwh.value).toBeCloseTo(2, 9);
  expect(exported(estimate, field).evaluateMw([[[120]], [[65]]])).toEqual([
    expect.closeTo(21_000, 6),
    expect.closeTo(650, 6),
  ]);

  const next = drawMw(compileField(field), 1, "");
  expect(Array.from({ length: 1024 }, next).filter(([mw]) => mw === 120).length / 1024).toBeCloseTo(0.1, 2);
});
