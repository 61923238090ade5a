import { expect, it } from "vitest";
import { buildDayModel } from "../../src/dispatch/model/dayModel.ts";
import type { Branch, Generator } from "../../src/dispatch/problem/grid.ts";
import type { DispatchProblem } from "../../src/dispatch/problem/problem.ts";
import { branch, bus, generator, gridOf, problemOf } from "./cases.ts";

const buses = [bus(1, 50), bus(2, 0, { area: 2 }), bus(9, 0, { type: 4 })];
const withSettings = (settings: Partial<DispatchProblem>) =>
  problemOf(gridOf(buses, [generator(1, 10)], [branch(1, 2)]), settings);
const withUnit = (unit: Partial<Generator>) =>
  problemOf(gridOf(buses, [generator(1, 10), generator(1, 20, unit)]));
const withBranch = (line: Partial<Branch>) => problemOf(gridOf(buses, [], [branch(1, 2, line)]));
const farmAt = (at: number) => ({ farms: [{ bus: at, replacesGenerators: false }] });
const polynomial = (...coefficients: number[]) => ({ cost: { kind: "polynomial" as const, coefficients } });
const table = (mw: number[], costPerHour: number[]) => ({
  cost: { kind: "piecewise" as const, mw, costPerHour },
});

it.each<[string, string, DispatchProblem]>([
  ["loadFactors", "has 0 values, but the horizon is 1 to 168 hours", withSettings({ loadFactors: [] })],
  ["loadFactors", "has 169 values", withSettings({ loadFactors: new Array(169).fill(1) })],
  ["loadFactors[1]", "must not be negative", withSettings({ loadFactors: [1, -1] })],
  ["loadFactors[0]", "must be a number", withSettings({ loadFactors: [1e300] })],
  ["costSegments", "from 1 to 1000, not 0", withSettings({ costSegments: 0 })],
  ["shedPenalty", "must not be negative", withSettings({ shedPenalty: -1 })],
  ["rampFractionPerHour", "must not be negative", withSettings({ rampFractionPerHour: -0.1 })],
  ["farms[0].bus", "bus 5 is not in the grid", withSettings(farmAt(5))],
  ["farms[0].bus", "bus 9 is isolated", withSettings(farmAt(9))],
  [
    "commitment[0].generator",
    "generator 0 is not in the grid",
    withSettings({ commitment: [{ generator: 0, on: [true] }] }),
  ],
  ["commitment[0].on", "has 0 values", withSettings({ commitment: [{ generator: 1, on: [] }] })],
  ["units[1].generator", "listed twice", withSettings({ units: [{ generator: 1 }, { generator: 1 }] })],
  ["units[0].startUpLimitMw", "negative", withSettings({ units: [{ generator: 1, startUpLimitMw: -1 }] })],
  ["units[0].initialMw", "negative", withSettings({ units: [{ generator: 1, initialMw: -1 }] })],
  ["loads[0]", "one of area and bus", withSettings({ loads: [{ area: 1, bus: 1, mw: [1] }] })],
  ["loads[0]", "one of factors and mw", withSettings({ loads: [{ bus: 1 }] })],
  ["loads[0].mw", "has 2 values", withSettings({ loads: [{ bus: 1, mw: [1, 2] }] })],
  ["loads[0].area", "no bus in service is in area 7", withSettings({ loads: [{ area: 7, mw: [1] }] })],
  ["loads[0].mw", "area 2 has no positive demand", withSettings({ loads: [{ area: 2, mw: [1] }] })],
  [
    "loads[1].bus",
    "already has a profile",
    withSettings({
      loads: [
        { bus: 1, mw: [1] },
        { bus: 1, mw: [2] },
      ],
    }),
  ],
  [
    "grid",
    "Branch 1 (bus 1 to 2) has zero reactance, which fixes its angle",
    withBranch({ reactancePu: 0, minAngleDegrees: 1 }),
  ],
  ["grid", "Branch 1 ends at bus 4, which is not in the grid", withBranch({ toBus: 4 })],
  ["grid", "Generator 2 (bus 1) has Pmin 200 MW above Pmax 100 MW", withUnit({ minMw: 200 })],
  ["grid", "Generator 2 (bus 1) has a non-convex cost", withUnit(polynomial(0, 20, -0.01))],
  ["grid", "Generator 2 (bus 1) has a non-convex cost", withUnit(polynomial(0, 20, 0.1, -0.001))],
  ["grid", "marginal cost falls from 20 to 19.9 at 50 MW", withUnit(table([0, 50, 100], [0, 1000, 1995]))],
  ["grid", "MW do not increase, at point 3", withUnit(table([0, 50, 40], [0, 10, 20]))],
  ["grid", "a curved cost and an unbounded output", withUnit({ maxMw: null, ...polynomial(0, 20, 1) })],
  [
    "grid",
    "Generator 1 has no Pmax and is cheaper than generator 2, which has no Pmin",
    problemOf(gridOf(buses, [generator(1, 10, { maxMw: null }), generator(1, 20, { minMw: null })])),
  ],
])("refuses %s: %s", (field, message, problem) => {
  expect(() => buildDayModel(problem)).toThrow(
    expect.objectContaining({
      message: expect.stringContaining(message),
      details: { code: "BAD_USER_INPUT", field },
    }),
  );
});

it("ignores the faults of a unit that never runs", () => {
  expect(buildDayModel(withUnit({ inService: false, minMw: 200 })).units).toHaveLength(1);
});
