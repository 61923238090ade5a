import { describe, expect, it, vi } from "vitest";
import { createFastPath } from "../../src/dispatch/fast/fastPath.ts";
import { SimplexFailure } from "../../src/dispatch/fast/simplex/simplexFailure.ts";
import { TrueDuals } from "../../src/dispatch/fast/simplex/trueDuals.ts";
import { WindowBasis } from "../../src/dispatch/fast/windowBasis.ts";
import { createFastSolver } from "../../src/dispatch/fastSolver.ts";
import { buildDayModel } from "../../src/dispatch/model/dayModel.ts";
import { createTextbookSolver } from "../../src/dispatch/textbook/textbookSolver.ts";
import { createRandom } from "../../src/numerics/sampling/random.ts";
import { loadReferenceStudy } from "../support/referenceStudy.ts";
import { hasShared } from "../support/shared.ts";
import { bus, generator, gridOf, problemOf } from "./cases.ts";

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
});

describe.skipIf(!hasShared)("the fast path, unaided, after many solves far into the tails", () => {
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
