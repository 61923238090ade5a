import { expect, it } from "vitest";
import { CostBounds } from "../../src/commitment/cuts/costBounds.ts";
import { priceScenarios } from "../../src/commitment/cuts/priceScenarios.ts";
import {
  buildChoice,
  nearestSchedules,
  startUpCostOf,
  toCommitment,
} from "../../src/commitment/rules/choice.ts";
import { toStatuses } from "../../src/commitment/rules/statuses.ts";
import { InfeasibleError } from "../../src/dispatch/model/limitConflict.ts";
import { evaluate } from "../../src/dispatch/program/linearProgram.ts";
import { createRandom } from "../../src/numerics/sampling/random.ts";
import { costOf, randomChoice } from "./randomChoice.ts";

it("gives planes that meet the cost at their own commitment, and lie below it at others", {
  timeout: 600_000,
}, async () => {
  let checked = 0;
  for (let seed = 0; seed < Number(process.env.COMMITMENT_CASES ?? 30); seed++) {
    const { problem, pins, scenarios } = randomChoice(seed, 4);
    let choice: ReturnType<typeof buildChoice>;
    try {
      choice = buildChoice(problem, pins);
    } catch (error) {
      if (error instanceof InfeasibleError) continue;
      throw error;
    }
    const random = createRandom(seed, "schedules");
    const points: { schedules: boolean[][]; cost: number; statuses: Float64Array }[] = [];
    for (const offShare of [0.1, 0.3, 0.4, 0.6]) {
      const schedules = nearestSchedules(choice, () => random.uniform() - offShare);
      const cost =
        (await costOf(problem, toCommitment(choice, schedules), scenarios)) -
        startUpCostOf(choice, schedules);
      if (cost < Infinity) points.push({ schedules, cost, statuses: toStatuses(choice.model, schedules) });
    }
    const bounds = new CostBounds(choice.model, scenarios);
    for (const { schedules, cost, statuses } of points) {
      const priced = await priceScenarios({
        problem,
        pins,
        schedules,
        scenariosMw: scenarios.map(({ mw }) => mw),
      });
      const prices = priced.map((each) => each.prices);
      const plane = bounds.learn(statuses, prices, true);
      const slack = 1e-4 + 1e-7 * (Math.abs(cost) + problem.shedPenalty);
      expect(Math.abs(evaluate(plane, statuses) - cost), `seed ${seed}`).toBeLessThan(slack);

      bounds.rejoin(statuses, 0);
      const between = statuses.map((value, i) => (value + points[0].statuses[i]) / 2);
      const [here, halfway] = [bounds.groupPlanes(statuses), bounds.groupPlanes(between)];
      const sumAt = (planes: typeof here, at: Float64Array) =>
        planes.reduce((sum, each, g) => sum + bounds.groups[g].weight * evaluate(each, at), 0);
      expect(Math.abs(sumAt(here, statuses) - cost), `seed ${seed}`).toBeLessThan(slack);
      for (const other of points) {
        const highest = Math.max(
          evaluate(plane, other.statuses),
          sumAt(here, other.statuses),
          sumAt(halfway, other.statuses),
        );
        expect(highest - other.cost, `seed ${seed}`).toBeLessThan(slack + 1e-7 * Math.abs(other.cost));
        checked++;
      }
    }
  }
  expect(checked).toBeGreaterThan(150);
});
