import { describe, expect, it, vi } from "vitest";
import { createFastPath } from "../../src/dispatch/fast/fastPath.ts";
import { TrueDuals } from "../../src/dispatch/fast/simplex/pivot/trueDuals.ts";
import { SimplexFailure, Stalled } from "../../src/dispatch/fast/simplex/simplexFailure.ts";
import { WorkBudget } from "../../src/dispatch/fast/simplex/workBudget.ts";
import { WindowBasis } from "../../src/dispatch/fast/windowBasis.ts";
import { createFastSolver } from "../../src/dispatch/fastSolver.ts";
import { buildDayModel } from "../../src/dispatch/model/dayModel.ts";
import { createTextbookSolver } from "../../src/dispatch/textbook/textbookSolver.ts";
import { createRandom } from "../../src/numerics/sampling/random.ts";
import { plexosProblem } from "../support/publicSystems.ts";
import { hasPublicData, referencePath } from "../support/referenceFiles.ts";
import { loadReferenceStudy, loadStudy } from "../support/referenceStudy.ts";
import { branch, bus, generator, gridOf, problemOf } from "./cases.ts";

const farms = [{ bus: 1, replacesGenerators: false }];

describe("the fast solver", () => {
  // With w MW of wind, the cost is 10·(50 − w).
  const model = buildDayModel(
    problemOf(gridOf([bus(1, 50)], [generator(1, 10), generator(1, 30)]), { farms }),
  );

  it("uses wind before a unit that is free too", async () => {
    const solver = await createFastSolver(
      buildDayModel(problemOf(gridOf([bus(1, 50)], [generator(1, 0)]), { farms })),
    );
    expect([...solver.solve(Float64Array.of(30), "exact").curtailedMw]).toEqual([0]);
    solver.dispose();
  });

  it("notices a warm start that ends in the wrong place, and starts again cold", () => {
    const solver = createFastPath(model);
    solver?.solve(Float64Array.of(60), "exact");
    const { load } = WindowBasis.prototype;
    const spoil = vi.spyOn(WindowBasis.prototype, "load").mockImplementationOnce(function (
      this: WindowBasis,
      set,
    ) {
      load.call(this, set);
      // The dear unit now looks the cheaper one, which only the final check can tell is wrong.
      set.price[1] = 29;
    });
    expect(solver?.solve(Float64Array.of(10), "exact")?.cost).toBe(400);
    expect(spoil).toHaveBeenCalled();
    spoil.mockRestore();
  });

  it("hands a solve that it cannot prove to the textbook LP", async () => {
    const solver = await createFastSolver(model);
    const doubt = vi.spyOn(TrueDuals.prototype, "certify").mockImplementation(() => {
      throw new SimplexFailure();
    });
    expect(solver.solve(Float64Array.of(10), "exact").cost).toBeCloseTo(400, 9);
    expect(doubt).toHaveBeenCalled();
    doubt.mockRestore();
    solver.dispose();
  });

  it("stops trying once it has stalled on more than one solve in ten", async () => {
    const solver = await createFastSolver(model);
    const stall = vi.spyOn(WorkBudget.prototype, "spend").mockImplementation(() => {
      throw new Stalled();
    });
    const costs = [10, 20, 30].map((mw) => solver.solve(Float64Array.of(mw), "exact").cost);
    expect(costs).toEqual([400, 300, 200]);
    expect(stall).toHaveBeenCalledTimes(1);
    stall.mockRestore();
    solver.dispose();
  });

  it("does not pass wind through a battery or a lossy DC line only to use it up", () => {
    const losses = { chargeEfficiency: 0.9, dischargeEfficiency: 0.9 };
    const day = createFastPath(
      buildDayModel(
        problemOf(gridOf([bus(1, 50), bus(2)], [generator(1, 10)], [branch(1, 2)]), {
          farms,
          loadFactors: [1, 1],
          storage: [{ bus: 1, chargeMw: 20, dischargeMw: 20, capacityMwh: 40, initialMwh: 10, ...losses }],
          dcLines: [{ fromBus: 1, toBus: 2, minMw: 0, maxMw: 30, lossFraction: 0.05 }],
        }),
      ),
    )?.solveInDetail(Float64Array.of(80, 90));
    expect(day?.curtailedMw).toEqual(Float64Array.of(30, 40));
    for (const table of [day?.chargeMw, day?.dischargeMw, day?.dcFlowMw])
      expect(table).toEqual(new Float64Array(2));
  });

  it("takes a bus tie, and leaves a loop of them to the textbook LP", () => {
    const tie = branch(1, 2, { reactancePu: 0, limitMw: 20 });
    const withTies = (ties: (typeof tie)[]) =>
      createFastPath(
        buildDayModel(problemOf(gridOf([bus(1), bus(2, 50)], [generator(1, 10), generator(2, 30)], ties))),
      );
    expect(withTies([tie])?.solve(new Float64Array(), "exact")?.cost).toBeCloseTo(20 * 10 + 30 * 30, 9);
    expect(withTies([tie, tie])).toBeNull();
  });
});

describe("the fast path, unaided, on hard days", () => {
  it("gives up on a mesh where every unit has the same price", () => {
    const { problem } = loadStudy({ grid: "flat-price-mesh.m", loadFactors: [1] }, referencePath());
    const pivots = vi.spyOn(WorkBudget.prototype, "spend");
    expect(createFastPath(buildDayModel(problem))?.solve(new Float64Array(), "exact")).toBeNull();
    // To finish would take some 2,700.
    expect(pivots.mock.calls.length).toBeLessThan(1000);
    pivots.mockRestore();
  });

  it.each([
    [2, true],
    [30, false],
  ])("with %i batteries, keeps the exact solves: %s", (count, keeps) => {
    const random = createRandom(1);
    const storage = Array.from({ length: count }, (_, i) => ({
      bus: 1,
      chargeMw: 5 + i,
      dischargeMw: 5 + i,
      capacityMwh: 20 + 3 * i,
      initialMwh: 10,
      chargeEfficiency: 0.99 - i / 200,
    }));
    const units = Array.from({ length: 10 }, (_, i) => generator(1, 10 + 5 * i));
    const loadFactors = Array.from({ length: 24 }, (_, hour) => 1 + 0.5 * Math.sin(hour / 3));
    const fast = createFastPath(
      buildDayModel(problemOf(gridOf([bus(1, 600)], units), { farms, loadFactors, storage })),
    );
    const draw = () => Float64Array.from(loadFactors, () => 300 * random.uniform());
    // It must be the running account that decides, so no pivot counts as breaking a tie.
    const { spend } = WorkBudget.prototype;
    const pivots = vi.spyOn(WorkBudget.prototype, "spend").mockImplementation(function (
      this: WorkBudget,
      work,
      _step,
      hours,
    ) {
      spend.call(this, work, Infinity, hours);
    });
    const answered = Array.from({ length: 6 }, () => Boolean(fast?.solve(draw(), "exact")));
    pivots.mockRestore();
    expect(answered.at(-1)).toBe(keeps);
    expect(fast?.solve(draw(), "relaxed")?.cost).toBeGreaterThan(0);
  });

  it.skipIf(!hasPublicData)("agrees with the textbook LP on RTS-GMLC, with every component", async () => {
    const problem = { ...plexosProblem("2020-07-15"), reserveMw: new Array(24).fill(300) };
    const model = buildDayModel({ ...problem, sources: [{ kind: "load" }] });
    const fast = createFastPath(model);
    const textbook = await createTextbookSolver(model, { warmStart: true });
    const random = createRandom(1);
    const forecastMw = buildDayModel(problem).loadMw.map((load) => load.reduce((sum, mw) => sum + mw));
    for (let i = 1; i <= 40; i++) {
      const loadMw = Float64Array.from(forecastMw, (mw) => mw * (1 + 0.05 * random.normal()));
      const cost = fast?.solve(loadMw, "exact")?.cost ?? Number.NaN;
      expect(cost).toBeGreaterThan(0);
      if (i % 20 === 0) expect(Math.abs(cost / textbook.solve(loadMw, "exact").cost - 1)).toBeLessThan(1e-10);
    }
    textbook.dispose();
  });
});

describe.skipIf(!hasPublicData)("the fast path, unaided, after many solves far into the tails", () => {
  it.each([
    ["congested", 1],
    ["storm", 1],
    ["commitment", 3],
  ])("agrees with the textbook LP on %s over %i days", async (name, days) => {
    const { problem, wind } = loadReferenceStudy(name);
    const repeat = <T>(day: T[]) => Array.from({ length: days }, () => day).flat();
    const commitment = problem.commitment.map(({ generator, on }) => ({ generator, on: repeat(on) }));
    const model = buildDayModel({ ...problem, commitment, loadFactors: repeat(problem.loadFactors) });
    const fast = createFastPath(model);
    const textbook = await createTextbookSolver(model, { warmStart: true });
    const random = createRandom(1);
    const day = new Float64Array(wind.sources * 24);
    for (let i = 1; i <= 300; i++) {
      wind.availableMw(
        Float64Array.from({ length: wind.dimension }, () => 2 * random.normal()),
        day,
      );
      const byFarm = Array.from({ length: wind.sources }, (_, f) =>
        repeat([...day.subarray(24 * f, 24 * f + 24)]),
      );
      const availableMw = Float64Array.from(byFarm.flat());
      const cost = fast?.solve(availableMw, "exact")?.cost ?? Number.NaN;
      expect(cost).toBeGreaterThan(0);
      if (i % 50 === 0)
        expect(Math.abs(cost / textbook.solve(availableMw, "exact").cost - 1)).toBeLessThan(1e-10);
    }
    textbook.dispose();
  });
});
