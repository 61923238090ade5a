import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { checkFeasible } from "../../src/dispatch/checkFeasible.ts";
import { type ComponentName, componentsOf } from "../../src/dispatch/components/components.ts";
import { createFastPath, HANDLES } from "../../src/dispatch/fast/fastPath.ts";
import { factoriseNetwork } from "../../src/dispatch/fast/market/susceptance.ts";
import { createFastSolver } from "../../src/dispatch/fastSolver.ts";
import { buildDayModel, type DayModel } from "../../src/dispatch/model/dayModel.ts";
import { InfeasibleError } from "../../src/dispatch/model/limitConflict.ts";
import { isTie } from "../../src/dispatch/model/schedule/network.ts";
import type { DispatchSolver, ScenarioSolution } from "../../src/dispatch/solution/solution.ts";
import { writePrices } from "../../src/dispatch/solution/solutionTables.ts";
import { createTextbookSolver } from "../../src/dispatch/textbook/textbookSolver.ts";
import { validateDispatch } from "../../src/dispatch/validate/validateDispatch.ts";
import { withComponents } from "../support/randomComponents.ts";
import { randomProblem } from "../support/randomProblem.ts";

/** For a longer search: DISPATCH_CASES=50000 npx vitest run tests/dispatch/properties.test.ts */
const numRuns = Number(process.env.DISPATCH_CASES ?? 90);
const TIMEOUT_MS = 120_000 + 200 * numRuns;

type Case = ReturnType<typeof randomProblem> & {
  model: DayModel;
  fast: DispatchSolver;
  textbook: DispatchSolver;
};

/** Runs a check on the feasible cases. On the way, the no-wind check must agree with HiGHS on which those are. */
async function forFeasibleCasesOf(
  draw: typeof randomProblem,
  seed: number,
  check: (given: Case) => void | Promise<void>,
) {
  let feasible = 0;
  const sizes = fc.constantFrom(4, 9, 9, 30);
  const property = fc.asyncProperty(fc.noBias(fc.nat()), sizes, async (caseSeed, maxBuses) => {
    const { problem, winds } = draw(caseSeed, maxBuses);
    const model = buildDayModel(problem);
    const textbook = await createTextbookSolver(model, { warmStart: true });
    const solveWithNoWind = () => textbook.solve(new Float64Array(winds[0].length), "exact");
    const refusal = await checkFeasible(model).catch((error) => error);
    if (refusal) {
      expect(refusal.details?.code, refusal.stack).toBe("INFEASIBLE");
      expect(solveWithNoWind).toThrow(InfeasibleError);
    } else {
      feasible++;
      solveWithNoWind();
      const fast = await createFastSolver(model);
      await check({ problem, winds, model, fast, textbook });
      fast.dispose();
    }
    textbook.dispose();
  });
  await fc.assert(property, { seed, numRuns, endOnFailure: true });
  expect(feasible).toBeGreaterThan(numRuns / 3);
}

const slack = (cost: number) => 1e-5 + 1e-8 * Math.abs(cost);

/** The plane that a solution at `from` gives for some hours, evaluated at `to`. */
function planeAt(solution: ScenarioSolution, from: Float64Array, to: Float64Array, onlyHour?: number) {
  const hours = solution.costByHour.length;
  return solution.windGradient.reduce(
    (sum, slope, i) =>
      onlyHour === undefined || i % hours === onlyHour ? sum + slope * (to[i] - from[i]) : sum,
    onlyHour === undefined ? solution.cost : solution.costByHour[onlyHour],
  );
}

describe.each([
  ["units and farms", randomProblem],
  ["every component", withComponents],
])("on random small problems with %s", { timeout: TIMEOUT_MS }, (_, draw) => {
  const forFeasibleCases = forFeasibleCasesOf.bind(null, draw);

  it("the fast path gives the textbook LP's cost, and seldom needs its help with any component that it claims", async () => {
    const tally = new Map<string, { solves: number; declined: number }>();
    await forFeasibleCases(1, ({ winds, model, fast, textbook }) => {
      const unaided = createFastPath(model);
      const components = componentsOf(model);
      const isClaimed = components.every((name) => HANDLES[name]) && factoriseNetwork(model.network) !== null;
      expect(unaided !== null).toBe(isClaimed);
      const features = [
        ...components,
        ...(model.sources.some(({ kind }) => kind === "load") ? ["uncertain load"] : []),
        ...(model.sources.some((s) => s.kind === "supply" && s.firmShare.some(Boolean))
          ? ["firm share"]
          : []),
        ...(model.network.lines.some(isTie) ? ["bus tie"] : []),
      ];
      for (const wind of [...winds, winds[0]]) {
        for (const kind of ["exact", "relaxed"] as const) {
          const { cost } = textbook.solve(wind, kind);
          expect(Math.abs(fast.solve(wind, kind).cost - cost)).toBeLessThan(slack(cost));
          const declined = Number(!unaided?.solve(wind, kind));
          for (const feature of isClaimed ? features : []) {
            const sum = tally.get(feature) ?? { solves: 0, declined: 0 };
            tally.set(feature, { solves: sum.solves + 1, declined: sum.declined + declined });
          }
        }
      }
    });
    for (const [feature, { solves, declined }] of tally)
      expect(declined, feature).toBeLessThanOrEqual(0.02 * solves);
    const claimed = Object.keys(HANDLES).filter((name) => HANDLES[name as ComponentName]);
    if (draw === withComponents)
      expect([...tally.keys()].sort()).toEqual(
        [...claimed, "uncertain load", "firm share", "bus tie"].sort(),
      );
  });

  it("power balances and every limit holds", async () => {
    await forFeasibleCases(2, ({ problem, winds, fast, textbook }) => {
      for (const solver of [fast, textbook]) {
        for (const wind of winds) {
          const day = solver.solveInDetail(wind);
          expect(validateDispatch(problem, wind, day)).toEqual([]);
          expect(day.prices.every(Number.isFinite)).toBe(true);
        }
      }
    });
  });

  it("more wind never costs more, and no plane exceeds the cost at another wind", async () => {
    await forFeasibleCases(3, ({ winds, model, fast, textbook }) => {
      const more = winds[0].map((mw, i) => mw + winds[1][i] / 50);
      const points = [...winds.slice(0, 3), more];
      for (const solver of [fast, textbook]) {
        const exact = points.map((wind) => solver.solve(wind, "exact"));
        const relaxed = points.map((wind) => solver.solve(wind, "relaxed"));
        const canCurtail = model.sources.every(
          (source) => source.kind === "supply" && !source.firmShare.some(Boolean),
        );
        const excesses = canCurtail ? [exact[3].cost - exact[0].cost] : [];
        for (const [a, from] of points.entries()) {
          const planes = exact[a].rampsBind ? [relaxed[a]] : [relaxed[a], exact[a]];
          for (const [b, to] of points.entries()) {
            excesses.push(
              planeAt(exact[a], from, to) - exact[b].cost,
              planeAt(relaxed[a], from, to) - exact[b].cost,
            );
            for (let hour = 0; hour < model.hours; hour++) {
              excesses.push(
                ...planes.map((plane) => planeAt(plane, from, to, hour) - relaxed[b].costByHour[hour]),
              );
            }
          }
        }
        expect(Math.max(...excesses)).toBeLessThan(
          slack(Math.max(...exact.map(({ cost }) => Math.abs(cost)))),
        );
      }
    });
  });

  it("a price lies between the savings of less load and the cost of more", async () => {
    const stepMw = 0.5;
    await forFeasibleCases(4, async ({ problem, winds: [wind], model, fast }) => {
      const [b, hour] = [model.network.buses.length >> 1, model.hours >> 1];
      const { row, number } = model.network.buses[b];
      // Where the load is a source, `loads` only shares it out.
      if (model.sources.some(({ kind }) => kind === "load")) return;
      const { cost, prices } = fast.solveInDetail(wind);
      for (const changeMw of [stepMw, -stepMw]) {
        const mw = model.loadMw.map((load, h) => load[b] + (h === hour ? changeMw : 0));
        // The cost is convex in a load on either side of zero, but not across it.
        if (mw[hour] < 0 !== model.loadMw[hour][b] < 0) continue;
        const loads = [...problem.loads.filter(({ bus }) => bus !== number), { bus: number, mw }];
        const solver = await createTextbookSolver(buildDayModel({ ...problem, loads }), { warmStart: true });
        try {
          const plane = cost + changeMw * prices[row * model.hours + hour];
          expect(plane).toBeLessThan(solver.solve(wind, "exact").cost + slack(cost));
        } catch (error) {
          if (!(error instanceof InfeasibleError)) throw error;
        }
        solver.dispose();
      }
    });
  });

  it("the raw duals are the prices before their cap, and the rent is what the flows earn at them", async () => {
    await forFeasibleCases(6, ({ winds: [wind], model }) => {
      const priced = createFastPath(model)?.solveForPrices(wind);
      const day = createFastPath(model)?.solveInDetail(wind);
      if (!priced || !day) return;
      expect(priced.cost).toBe(day.cost);
      const capped = new Float64Array(day.prices.length);
      for (const [hour, duals] of priced.busPrices.entries()) {
        writePrices(model, wind, hour, duals, capped);
        const rent = model.network.lines.reduce(
          (sum, { row, from, to }) => sum + day.flowMw[row * model.hours + hour] * (duals[to] - duals[from]),
          0,
        );
        expect(Math.abs(priced.congestionRents[hour] - rent)).toBeLessThan(slack(rent));
      }
      expect(capped).toEqual(day.prices);
    });
  });

  it("the dispatch does not depend on what was solved before", async () => {
    await forFeasibleCases(5, ({ winds, model }) => {
      const [forwards, backwards] = [createFastPath(model), createFastPath(model)];
      const first = winds.map((wind) => forwards?.solve(wind, "exact"));
      const second = winds.toReversed().map((wind) => backwards?.solve(wind, "exact"));
      for (const [i, a] of first.entries()) {
        const b = second[winds.length - 1 - i];
        if (!a || !b) continue;
        for (const table of ["costByHour", "shedMw", "curtailedMw"] as const) {
          expect(
            a[table].every((value, k) => Math.abs(value - b[table][k]) < slack(a.cost)),
            table,
          ).toBe(true);
        }
      }
    });
  });
});

it("a reserve price lies between the savings of less reserve and the cost of more", {
  timeout: TIMEOUT_MS,
}, async () => {
  let priced = 0;
  await forFeasibleCasesOf(withComponents, 7, async ({ problem, winds: [wind], model, fast }) => {
    if (!model.reserve) return;
    const { requiredMw, penalty } = model.reserve;
    const { cost, reservePrices } = fast.solveForPrices(wind);
    if (reservePrices.some(Boolean)) priced++;
    for (const share of [0.01, -0.01]) {
      const reserveMw = requiredMw.map((mw) => (1 + share) * mw);
      const solver = await createTextbookSolver(buildDayModel({ ...problem, reserveMw }), {
        warmStart: true,
      });
      const rise = requiredMw.reduce(
        (sum, mw, h) => sum + share * mw * Math.min(reservePrices[h], penalty),
        0,
      );
      expect(cost + rise).toBeLessThan(solver.solve(wind, "exact").cost + slack(cost));
      solver.dispose();
    }
  });
  expect(priced).toBeGreaterThan(0);
});
