import { createFastSolver } from "../../dispatch/fastSolver.ts";
import { buildDayModel } from "../../dispatch/model/dayModel.ts";
import type { DispatchProblem, Pin } from "../../dispatch/problem/problem.ts";
import { buildChoice, type Schedules, toCommitment } from "../rules/choice.ts";
import { type HourPrices, keyOf, reducePrices } from "./hourPrices.ts";

/** Some scenarios to solve at one commitment. It can be sent to another thread, as can its result. */
export interface PricingTask {
  problem: DispatchProblem;
  pins: Pin[];
  schedules: Schedules;
  scenariosMw: Float64Array[];
}

export interface PricedScenario {
  cost: number;
  /** By hour. Scenarios share those that are the same. */
  prices: HourPrices[];
}

/**
 * Where prices are not unique, those that a solver gives hang on what it solved before. So each task has a new solver,
 * and its result does not hang on where it runs.
 */
export async function priceScenarios(
  { problem, pins, schedules, scenariosMw }: PricingTask,
  onSolve?: () => void,
): Promise<PricedScenario[]> {
  const choice = buildChoice(problem, pins);
  const solver = await createFastSolver(
    buildDayModel({ ...problem, commitment: toCommitment(choice, schedules) }),
  );
  const known = choice.model.loadMw.map(() => new Map<number, HourPrices>());
  const priced: PricedScenario[] = [];
  try {
    for (const mw of scenariosMw) {
      const { cost, busPrices, reservePrices, congestionRents } = solver.solveForPrices(mw);
      const prices = busPrices.map((bus, hour) => {
        const duals = { hour, bus, reserve: reservePrices[hour], congestionRent: congestionRents[hour] };
        const reduced = known[hour].get(keyOf(duals)) ?? reducePrices(choice.model, duals);
        known[hour].set(reduced.key, reduced);
        return reduced;
      });
      priced.push({ cost, prices });
      onSolve?.();
    }
  } finally {
    solver.dispose();
  }
  return priced;
}
