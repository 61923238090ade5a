import { describe, expect, it } from "vitest";
import { buildDayModel } from "../../src/dispatch/model/dayModel.ts";
import type { CostCurve, Grid } from "../../src/dispatch/problem/grid.ts";
import type { DispatchProblem } from "../../src/dispatch/problem/problem.ts";
import { branch, bus, generator, gridOf, problemOf, SOLVERS } from "./cases.ts";

// Every expected value is worked out from the model's equations; the case or a comment shows how.
const near = (values: number[]) => values.map((value) => expect.closeTo(value, 6));
const MW_PER_DEGREE = (1000 * Math.PI) / 180;
const farmAt = (at: number, replacesGenerators = false) => ({ bus: at, replacesGenerators });

describe.each(SOLVERS)("the %s solver", (_, createSolver) => {
  async function dispatch(grid: Grid, settings: Partial<DispatchProblem> = {}, wind: number[] = []) {
    const solver = await createSolver(buildDayModel(problemOf(grid, settings)));
    const relaxedCost = solver.solve(Float64Array.from(wind), "relaxed").cost;
    const day = solver.solveInDetail(Float64Array.from(wind));
    solver.dispose();
    const plain = Object.entries(day).map(([key, value]) => [
      key,
      value instanceof Float64Array ? [...value] : value,
    ]);
    return { ...Object.fromEntries(plain), relaxedCost };
  }

  describe("on a network", () => {
    /** Power at 10 on bus 1 and at 30 on bus 2, where 90 MW are wanted. */
    const twoBuses = (...branches: Grid["branches"]) =>
      gridOf([bus(1), bus(2, 90)], [generator(1, 10), generator(2, 30)], branches);

    it("prices congestion", async () => {
      // Equal reactances: line 1–3 carries 2/3 of unit 1 and 1/3 of unit 2. A MW more at bus 3 takes −1 and +2 of them.
      const branches = [branch(1, 2), branch(2, 3), branch(1, 3, { limitMw: 50 })];
      const day = await dispatch(
        gridOf([bus(1), bus(2), bus(3, 90)], [generator(1, 10), generator(2, 30)], branches),
      );
      expect(day).toMatchObject({
        outputMw: near([60, 30]),
        flowMw: near([10, 40, 50]),
        prices: near([10, 30, 50]),
      });
    });

    it("multiplies a reactance by its tap", async () => {
      expect((await dispatch(twoBuses(branch(1, 2), branch(1, 2, { tapRatio: 2 })))).flowMw).toEqual(
        near([60, 30]),
      );
    });

    it("subtracts a phase shift from the angle difference", async () => {
      const { flowMw } = await dispatch(twoBuses(branch(1, 2), branch(1, 2, { shiftDegrees: 2 })));
      expect(flowMw).toEqual(near([45 + MW_PER_DEGREE, 45 - MW_PER_DEGREE]));
    });

    it("limits the angle difference itself, whatever the shift or the sign of the reactance", async () => {
      const shifted = await dispatch(twoBuses(branch(1, 2, { shiftDegrees: 1, maxAngleDegrees: 3 })));
      expect(shifted.flowMw).toEqual(near([2 * MW_PER_DEGREE]));
      const capacitive = await dispatch(twoBuses(branch(1, 2, { reactancePu: -0.1, minAngleDegrees: -3 })));
      expect(capacitive.flowMw).toEqual(near([3 * MW_PER_DEGREE]));
    });

    it("carries nothing over reactances that cancel", async () => {
      const day = await dispatch(twoBuses(branch(1, 2), branch(1, 2, { reactancePu: -0.1 })));
      expect(day.outputMw).toEqual(near([0, 90]));
    });

    it("drops what is out of service or isolated", async () => {
      const grid = gridOf(
        [bus(7, 40), bus(3, 500, { type: 4 })],
        [generator(7, 1, { inService: false }), generator(3, 2), generator(7, 20)],
        [branch(7, 3), branch(7, 7, { inService: false, reactancePu: 0 })],
      );
      expect(await dispatch(grid)).toMatchObject({
        outputMw: near([0, 0, 40]),
        flowMw: [0, 0],
        prices: near([20, 0]),
      });
    });

    it("balances each island, and prices one without a source at the penalty", async () => {
      const day = await dispatch(
        gridOf([bus(1, 40), bus(2, 5), bus(3, 7), bus(4)], [generator(1, 10), generator(2, 30)]),
      );
      expect(day).toMatchObject({ shedMwByBus: near([0, 0, 7, 0]), prices: near([10, 30, 1000, 1000]) });
      expect(day.cost).toBeCloseTo(400 + 150 + 7000, 6);
    });

    it("neither scales nor sheds a shunt, and scales a negative load", async () => {
      const grid = gridOf([bus(1, 100, { shuntMw: 3 }), bus(2, -10)], [generator(1, 10)], [branch(1, 2)]);
      const day = await dispatch(grid, { loadFactors: [0.5, 2] });
      expect(day).toMatchObject({ outputMw: near([48, 100]), shedMw: near([0, 83]) });
    });
  });

  describe("with costs", () => {
    const costOf = async (cost: CostCurve, mw: number, limits = {}, costSegments = 2) =>
      (await dispatch(gridOf([bus(1, mw)], [generator(1, 0, { cost, ...limits })]), { costSegments })).cost;

    it("takes chords of a quadratic from Pmin to Pmax, constant included", async () => {
      const cost: CostCurve = { kind: "polynomial", coefficients: [7, 0, 1] };
      expect(await costOf(cost, 30, { minMw: 20 })).toBeCloseTo(7 + 400 + 10 * (20 + 60), 6);
    });

    it("extends a table's end segments", async () => {
      const cost: CostCurve = { kind: "piecewise", mw: [20, 40, 60], costPerHour: [300, 500, 900] };
      expect([await costOf(cost, 5), await costOf(cost, 90)]).toEqual(near([150, 1500]));
    });

    it("smooths rounding noise in a table", async () => {
      const cost: CostCurve = { kind: "piecewise", mw: [0, 50, 100], costPerHour: [0, 500.01, 1000] };
      expect(await costOf(cost, 50)).toBeCloseTo(500, 6);
    });

    it("lets a unit with a straight cost be unbounded", async () => {
      const cost: CostCurve = { kind: "polynomial", coefficients: [0, 10] };
      const limits = { minMw: null, maxMw: null };
      expect([await costOf(cost, -50, limits), await costOf(cost, 3e7, limits)]).toEqual(near([-500, 3e8]));
    });
  });

  describe("over time", () => {
    /** A cheap unit that may be slow, and a dear one that fills in. Load factors are MW. */
    const pair = (cheap = {}) =>
      gridOf([bus(1, 1)], [generator(1, 10, cheap), generator(1, 30, { maxMw: 1000 })]);
    const cheapOutput = async (cheap: object, settings: Partial<DispatchProblem>) =>
      (await dispatch(pair(cheap), settings)).outputMw.slice(0, settings.loadFactors?.length);

    it("holds ramps in an exact solve only, and prices them", async () => {
      const day = await dispatch(pair({ rampMwPerHour: 20 }), { loadFactors: [10, 50] });
      // A MW more in hour 0 costs 10 and lets the cheap unit replace a MW in hour 1, which saves 20.
      expect(day).toMatchObject({ costByHour: near([100, 900]), prices: near([-10, 30]), rampsBind: true });
      expect(day.relaxedCost).toBeCloseTo(600, 6);
    });

    it("takes a ramp from the unit's settings, else the fraction, else the file", async () => {
      const settings = { loadFactors: [10, 90, 90, 10], rampFractionPerHour: 0.3 };
      expect(await cheapOutput({ rampMwPerHour: 20 }, settings)).toEqual(near([10, 40, 40, 10]));
      const units = [{ generator: 1, rampUpMwPerHour: 5 }];
      expect(await cheapOutput({ rampMwPerHour: 20 }, { ...settings, units })).toEqual(
        near([10, 15, 20, 10]),
      );
    });

    it("starts and stops within max(ramp, Pmin), or the limits given", async () => {
      const settings = {
        loadFactors: [90, 90, 90, 90, 90],
        commitment: [{ generator: 1, on: [false, true, true, true, false] }],
      };
      const cheap = { minMw: 25, rampMwPerHour: 20 };
      expect(await cheapOutput(cheap, settings)).toEqual(near([0, 25, 45, 25, 0]));
      const units = [{ generator: 1, startUpLimitMw: 60, shutDownLimitMw: 50 }];
      expect(await cheapOutput(cheap, { ...settings, units })).toEqual(near([0, 60, 70, 50, 0]));
    });

    it("ramps from an initial output, and starts up from one of 0", async () => {
      const from = (initialMw: number) =>
        cheapOutput(
          { minMw: 25, rampMwPerHour: 20 },
          { loadFactors: [90, 90], units: [{ generator: 1, initialMw }] },
        );
      expect([await from(30), await from(0)]).toEqual([near([50, 70]), near([25, 45])]);
    });

    it("charges the constant only while on, and lets a commitment override the file's status", async () => {
      const grid = pair({ inService: false, cost: { kind: "polynomial", coefficients: [500, 10] } });
      const day = await dispatch(grid, {
        loadFactors: [10, 10],
        commitment: [{ generator: 1, on: [true, false] }],
      });
      expect(day.costByHour).toEqual(near([600, 300]));
    });

    it("gives a bus its own profile, else its area's, else the system's", async () => {
      const buses = [
        bus(1, 10),
        bus(2, 30),
        bus(3, 10, { area: 2 }),
        bus(4, 10, { area: 3 }),
        bus(5, 0, { area: 3 }),
      ];
      const loads = [
        { bus: 2, factors: [2] },
        { area: 1, mw: [100] },
        { area: 2, factors: [3] },
        { bus: 5, mw: [8] },
      ];
      const day = await dispatch(gridOf(buses, []), { loadFactors: [0.5], loads });
      expect(day.shedMwByBus).toEqual(near([25, 60, 30, 5, 8]));
    });

    it("solves a week", async () => {
      const loadFactors = Array.from({ length: 168 }, (_, hour) => (hour % 2 ? 10 : 50));
      const { cost } = await dispatch(pair({ rampMwPerHour: 20 }), { loadFactors });
      expect(cost).toBeCloseTo(84 * (100 + 900), 5);
    });
  });

  describe("with wind", () => {
    const grid = gridOf([bus(1, 50)], [generator(1, 10, { minMw: 20 })]);

    it("curtails for free, and gives the slope of the cost in the wind", async () => {
      const day = await dispatch(grid, { loadFactors: [1, 1, 1], farms: [farmAt(1)] }, [0, 10, 45]);
      expect(day).toMatchObject({
        costByHour: near([500, 400, 200]),
        windGradient: near([-10, -10, 0]),
        curtailedMw: near([0, 0, 15]),
        rampsBind: false,
      });
    });

    it("removes the units that a farm replaces, even committed ones", async () => {
      const settings = { farms: [farmAt(1, true)], commitment: [{ generator: 1, on: [true] }] };
      expect(await dispatch(grid, settings, [30])).toMatchObject({
        shedMw: near([20]),
        windGradient: near([-1000]),
      });
    });

    it("refuses wind that is not MW for every farm and hour, and any solve once disposed of", async () => {
      const solver = await createSolver(
        buildDayModel(problemOf(grid, { loadFactors: [1, 1], farms: [farmAt(1)] })),
      );
      const solving =
        (...wind: number[]) =>
        () =>
          solver.solve(Float64Array.from(wind), "exact");
      expect(solving(1)).toThrow("availableMw has 1 values, but 1 sources over 2 hours need 2");
      expect(solving(1, -2)).toThrow("availableMw[0][1] must not be negative, but is -2");
      expect(solving(Number.NaN, 1)).toThrow("availableMw[0][0] must be a number");
      expect(solving(1, Infinity)).toThrow("availableMw[0][1] must be a number");
      solver.dispose();
      expect(solving(1, 1)).toThrow("disposed");
    });
  });
});
