import type { Scenario } from "../../src/commitment/rules/scenarios.ts";
import { checkFeasible } from "../../src/dispatch/checkFeasible.ts";
import { buildDayModel } from "../../src/dispatch/model/dayModel.ts";
import { InfeasibleError } from "../../src/dispatch/model/limitConflict.ts";
import { summariseCommitment } from "../../src/dispatch/problem/commitmentSummary.ts";
import type { Commitment, DispatchProblem, Pin } from "../../src/dispatch/problem/problem.ts";
import { committedGenerators } from "../../src/dispatch/problem/unitSettings.ts";
import { createTextbookSolver } from "../../src/dispatch/textbook/textbookSolver.ts";
import { createRandom } from "../../src/numerics/sampling/random.ts";
import { withComponents } from "../support/randomComponents.ts";

/** `withComponents`, with rules and costs for starting and stopping, and weighted scenarios. */
export function randomChoice(seed: number, maxBuses = 3) {
  const { problem: base, winds } = withComponents(seed, maxBuses);
  const random = createRandom(seed, "choice");
  const chance = (probability: number) => random.uniform() < probability;
  const whole = (low: number, high: number) => low + Math.floor(random.uniform() * (high - low + 1));
  const generators = base.grid.generators.map((generator) => {
    const hotCost = whole(0, 150);
    return {
      ...generator,
      minMw:
        generator.minMw === 0 && chance(0.6)
          ? Math.min(whole(5, 20), generator.maxMw ?? 20)
          : generator.minMw,
      maxMw: generator.maxMw ?? 150,
      minUpHours: whole(1, 3),
      minDownHours: whole(1, 3),
      mustRun: chance(0.05),
      startUpCosts: [
        { hoursOff: whole(1, 2), cost: hotCost },
        { hoursOff: whole(3, 4), cost: hotCost + whole(0, 300) },
      ].slice(0, whole(0, 2)),
      shutDownCost: chance(0.3) ? whole(1, 50) : undefined,
    };
  });
  const profiled = new Set(base.profiles?.map(({ generator }) => generator));
  const units = [...generators.keys()].flatMap((row) => {
    const own = base.units.find(({ generator }) => generator === row + 1) ?? { generator: row + 1 };
    if (profiled.has(row + 1)) return [];
    if (own.initialMw !== undefined) return { ...own, initialHours: chance(0.5) ? whole(1, 3) : undefined };
    return chance(0.5) ? { ...own, initialOn: chance(0.5), initialHours: whole(1, 4) } : own;
  });
  // With a shunt or a negative load, the choice keeps an island live, which enumeration would not.
  const buses = base.grid.buses.map((bus) => ({ ...bus, shuntMw: 0, demandMw: Math.abs(bus.demandMw) }));
  const loads = base.loads.map((load) => ({ ...load, mw: load.mw?.map(Math.abs) }));
  const problem: DispatchProblem = {
    ...base,
    grid: { ...base.grid, generators, buses },
    loads,
    units,
    commitment: [],
  };
  const hours = problem.loadFactors.length;
  const pins: Pin[] = committedGenerators(problem)
    .filter(() => chance(0.1))
    .map(({ row }) => ({ generator: row + 1, on: chance(0.5), hours: [whole(0, hours - 1)] }));
  const weights = winds.slice(0, whole(2, 6)).map(() => 0.02 + random.uniform() ** 2);
  const total = weights.reduce((sum, weight) => sum + weight);
  return { problem, pins, scenarios: weights.map((weight, s) => ({ mw: winds[s], weight: weight / total })) };
}

/** Starts plus the mean cost by the textbook LP, or infinity if the day is infeasible. */
export async function costOf(problem: DispatchProblem, commitment: Commitment[], scenarios: Scenario[]) {
  const committed = { ...problem, commitment };
  const model = buildDayModel(committed);
  try {
    await checkFeasible(model);
  } catch (error) {
    if (error instanceof InfeasibleError) return Infinity;
    throw error;
  }
  const solver = await createTextbookSolver(model, { warmStart: true });
  const dispatchCost = scenarios.reduce(
    (sum, { mw, weight }) => sum + weight * solver.solve(mw, "exact").cost,
    0,
  );
  solver.dispose();
  return dispatchCost + summariseCommitment(committedGenerators(committed)).startUpCost;
}

/** Every commitment that keeps the minimum times, must-run and pins, or null if there are more than `most`. */
export function allCommitments(problem: DispatchProblem, pins: Pin[], most: number) {
  const hours = problem.loadFactors.length;
  if (hours > 7) return null;
  const patterns = Array.from({ length: 2 ** hours }, (_, bits) =>
    problem.loadFactors.map((_, hour) => Boolean((bits >> hour) & 1)),
  );
  let commitments: Commitment[][] = [[]];
  for (const unit of committedGenerators(problem)) {
    const generator = unit.row + 1;
    const own = patterns.filter(
      (on) =>
        summariseCommitment([{ ...unit, on }]).breaches.length === 0 &&
        pins.every((pin) => pin.generator !== generator || pin.hours?.every((hour) => on[hour] === pin.on)),
    );
    if (commitments.length * own.length > most) return null;
    commitments = commitments.flatMap((others) => own.map((on) => [...others, { generator, on }]));
  }
  return commitments;
}
