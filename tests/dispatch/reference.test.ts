import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { checkFeasible } from "../../src/dispatch/checkFeasible.ts";
import { buildDayModel } from "../../src/dispatch/model/dayModel.ts";
import { parseMatpower } from "../../src/formats/matpower/parseMatpower.ts";
import { hasPublicData, publicPath, readReference, referencePath } from "../support/referenceFiles.ts";
import { problemOf, SOLVERS } from "./cases.ts";

// Expected values: the reference answers, computed with SciPy and native HiGHS, and MATPOWER's prices.
const readGrid = (path: string) => parseMatpower(readFileSync(path)).grid;
const sum = (values: Float64Array) => values.reduce((total, value) => total + value, 0);

describe.skipIf(!hasPublicData).each(SOLVERS)("the %s solver on public grids", (_, createSolver) => {
  it.each(["paper", "congested", "storm", "commitment"])("reproduces the points of %s", async (name) => {
    const study = readReference(`${name}.study.json`);
    const model = buildDayModel(problemOf(readGrid(referencePath(study.grid)), study));
    await checkFeasible(model);
    const solver = await createSolver(model);
    for (const point of readReference(`${name}.expected.json`).points) {
      const { cost, shedMw } = solver.solve(Float64Array.from(point.availableMw.flat()), "exact");
      expect(Math.abs(cost / point.cost - 1)).toBeLessThan(1e-9);
      expect(sum(shedMw)).toBeCloseTo(point.shedMwh, 4);
    }
    solver.dispose();
  });

  it("reproduces one hour of every grid", async () => {
    for (const expected of readReference("grids.expected.json")) {
      const problem = problemOf(readGrid(publicPath(`grids/${expected.grid}`)), {
        loadFactors: [expected.loadFactor],
        shedPenalty: 5000,
      });
      const solver = await createSolver(buildDayModel(problem));
      const { cost, shedMw, prices } = solver.solveInDetail(new Float64Array(0));
      solver.dispose();
      expect(Math.abs(cost / expected.cost - 1), expected.grid).toBeLessThan(1e-8);
      expect(shedMw[0], expected.grid).toBeCloseTo(expected.shedMwh ?? 0, 4);
      for (const [bus, price] of (expected.matpowerPrices ?? []).entries())
        expect(prices[bus]).toBeCloseTo(price, 4);
    }
  });
});
