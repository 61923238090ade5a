import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { buildDayModel } from "../../src/dispatch/model/dayModel.ts";
import { validateDispatch } from "../../src/dispatch/validate/validateDispatch.ts";
import { parseMatpower } from "../../src/formats/matpower/parseMatpower.ts";
import { branch, bus, generator, gridOf, problemOf, SOLVERS } from "./cases.ts";

const read = (name: string) => readFileSync(new URL(`../fixtures/grids/${name}`, import.meta.url));
const cases: { grid: string; problem: object; cost: number }[] = JSON.parse(read("cases.json").toString());

describe.each(SOLVERS)("the %s solver", (_, create) => {
  it.each(cases)("gives $cost on $grid", async ({ grid, problem: settings, cost }) => {
    const problem = problemOf(parseMatpower(read(grid)).grid, settings);
    const solver = await create(buildDayModel(problem));
    const dispatch = solver.solveInDetail(new Float64Array());
    solver.dispose();
    expect(dispatch.cost).toBeCloseTo(cost, 6);
    expect(validateDispatch(problem, new Float64Array(), dispatch)).toEqual([]);
  });

  // Two paths from the cheap unit: 0.4 p.u., and 0.4 + x through a tie of 40 MW, which so carries 40 of 80 + 100x MW.
  it.each([1e-3, 1e-5, 1e-6, 9e-7, 1e-8, 1e-10, 1e-16, -1e-12])("solves a tie of reactance %d", async (x) => {
    const { grid } = parseMatpower(read("bus-tie-tiny-x.m"));
    grid.branches[1].reactancePu = x;
    const solver = await create(buildDayModel(problemOf(grid)));
    expect(solver.solve(new Float64Array(), "exact").cost).toBeCloseTo(3370 - 31 * 100 * x, 5);
    solver.dispose();
  });

  it("sheds all the load of an island whose only supply is a negative load, in the hours that its unit is off", async () => {
    const grid = gridOf([bus(1, 30), bus(2, -10)], [generator(1, 10)], [branch(1, 2)]);
    const model = buildDayModel(
      problemOf(grid, { loadFactors: [1, 1], commitment: [{ generator: 1, on: [true, false] }] }),
    );
    const solver = await create(model);
    expect([...solver.solve(new Float64Array(), "exact").costByHour]).toEqual([200, 30_000]);
    expect(model.warnings).toEqual([
      expect.stringContaining("Bus 2 is on an island with no source, first in hour 1"),
    ]);
    solver.dispose();
  });
});

it("marks as corrected the problems whose answer has changed, and no others", () => {
  const corrections = (name: string, settings = {}) =>
    buildDayModel(problemOf(parseMatpower(read(name)).grid, settings)).corrections;
  expect(corrections("pump-frozen.m", { rampFractionPerHour: 1 })).toEqual(["rampOfLoad"]);
  expect(corrections("pump-frozen.m")).toEqual([]);
  expect(corrections("pump-frozen.m", { rampFractionPerHour: 0 })).toEqual([]);
  expect(corrections("dead-bus-shunt.m")).toEqual(["deadIsland"]);
  expect(corrections("bus-tie-tiny-x.m")).toEqual(["busTie"]);
  expect(corrections("hvdc-only-link.m", { rampFractionPerHour: 1 })).toEqual([]);
});

describe("what a problem may hold", () => {
  const grid = gridOf([bus(1), bus(2, 30, { area: 2 })], [generator(1, 10)], [branch(1, 2)]);

  it("takes a load of 0 for an area with no demand, and no other", () => {
    const loads = (mw: number) => buildDayModel(problemOf(grid, { loads: [{ area: 1, mw: [mw] }] })).loadMw;
    expect([...loads(0)[0]]).toEqual([0, 30]);
    expect(() => loads(1)).toThrow(/area 1 has no positive demand/);
  });

  it("warns of a DC line whose loss turns into a gain", () => {
    const warnings = (minMw: number) =>
      buildDayModel(
        problemOf(grid, { dcLines: [{ fromBus: 2, toBus: 1, minMw, maxMw: 50, lossFraction: 0.1 }] }),
      ).warnings;
    expect(warnings(-50)).toEqual([expect.stringContaining("DC line 1 gains power when it runs backwards")]);
    expect(warnings(0)).toEqual([]);
  });

  it("limits a unit's list of start-up costs", () => {
    const startUpCosts = Array.from({ length: 201 }, (_, hoursOff) => ({ hoursOff, cost: 1 }));
    expect(() => buildDayModel(problemOf(grid, { units: [{ generator: 1, startUpCosts }] }))).toThrow(
      /units\[0\].startUpCosts: .* 200/,
    );
  });
});
