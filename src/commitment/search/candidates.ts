import { checkFeasible } from "../../dispatch/checkFeasible.ts";
import { buildDayModel } from "../../dispatch/model/dayModel.ts";
import { InfeasibleError } from "../../dispatch/model/limitConflict.ts";
import type { PricedScenario, PricingTask } from "../cuts/priceScenarios.ts";
import type { CapacityNeed } from "../master/capacityNeeds.ts";
import { type Choice, type Schedules, startUpCostOf, toCommitment } from "../rules/choice.ts";
import type { Scenario } from "../rules/scenarios.ts";
import { toStatuses } from "../rules/statuses.ts";
import type { CutMaster } from "./cutMaster.ts";
import type { Standing } from "./standing.ts";

/** Does `priceScenarios`, here or elsewhere. It is called for all of a commitment's tasks at once. */
export type PriceScenarios = (task: PricingTask) => Promise<PricedScenario[]>;

/** Enough scenarios to meet the usual prices. */
const SURVEY_SCENARIOS = 128;
/** Tasks are cut by the problem alone, and never by the count of threads, so that prices are the same everywhere. */
const TASKS = 8;
const LEAST_TASK_SCENARIOS = 25;
/** In scenarios times hours times buses and units: about a second, for which other work may have to wait. */
const MOST_TASK_WORK = 1e6;

export interface CandidateParts {
  choice: Choice;
  needs: CapacityNeed[];
  scenarios: Scenario[];
  cuts: CutMaster;
  standing: Standing;
  priceScenarios: PriceScenarios;
}

/** Finds what commitments really cost, and passes what that shows to the standing and the cuts. */
export class Candidates {
  private readonly parts: CandidateParts;
  private readonly costs = new Map<string, { cost: number | null; build: number }>();

  constructor(parts: CandidateParts) {
    this.parts = parts;
  }

  /** Whether the master problem of the moment has been taught its cost. */
  has(schedules: Schedules): boolean {
    return this.costs.get(keyOf(schedules))?.build === this.parts.cuts.builds;
  }

  /** Starts and stops plus the mean dispatch cost, or null if it is infeasible. */
  async price(schedules: Schedules): Promise<number | null> {
    const { choice, scenarios, cuts, standing } = this.parts;
    if (this.has(schedules)) return this.costs.get(keyOf(schedules))?.cost ?? null;
    let cost: number | null = null;
    if (await this.isFeasible(schedules)) {
      const priced = await this.solve(schedules, scenarios);
      cost = startUpCostOf(choice, schedules);
      for (const [s, { weight }] of scenarios.entries()) cost += weight * priced[s].cost;
      standing.offer({ schedules, cost });
      if (!standing.isOver)
        cuts.learn(toStatuses(choice.model, schedules), priced, cost === standing.best?.cost);
    }
    this.costs.set(keyOf(schedules), { cost, build: cuts.builds });
    return cost;
  }

  /** Learns the prices of a rough commitment: from some scenarios, where all would take much longer. False if it is infeasible. */
  async survey(schedules: Schedules): Promise<boolean> {
    const { choice, scenarios, cuts, standing } = this.parts;
    const stride = Math.floor(scenarios.length / SURVEY_SCENARIOS);
    if (stride < 2 || cuts.isExact || standing.secondsLeft <= 0)
      return (await this.price(schedules)) !== null;
    if (!(await this.isFeasible(schedules))) return false;
    // Not every nth, which in a Sobol sequence would all lie on one side.
    const some = Array.from({ length: SURVEY_SCENARIOS }, (_, i) => i * stride + (((i * i) >> 2) % stride));
    const priced = await this.solve(
      schedules,
      some.map((s) => scenarios[s]),
    );
    // Much of a survey's time is the solvers' warming up.
    standing.pricingSeconds *= stride / 2;
    cuts.survey(toStatuses(choice.model, schedules), some, priced);
    return true;
  }

  /** As a study demands: with every source at 0 MW, and so with any. */
  private async isFeasible(schedules: Schedules): Promise<boolean> {
    const { choice, needs } = this.parts;
    const isMet = ({ hour, sizes, least }: CapacityNeed): boolean =>
      sizes.reduce((sum, size, u) => sum + (schedules[u][hour] ? size : 0), 0) >= least - 1e-5;
    if (!needs.every(isMet)) return false;
    try {
      await checkFeasible(buildDayModel({ ...choice.problem, commitment: toCommitment(choice, schedules) }));
      return true;
    } catch (error) {
      if (error instanceof InfeasibleError) return false;
      throw error;
    }
  }

  private async solve(schedules: Schedules, scenarios: Scenario[]): Promise<PricedScenario[]> {
    const { choice, standing, priceScenarios } = this.parts;
    const { problem, pins, model } = choice;
    const work = model.hours * (model.network.buses.length + model.units.length);
    const evenSize = Math.max(LEAST_TASK_SCENARIOS, Math.ceil(scenarios.length / TASKS));
    const size = Math.min(evenSize, Math.ceil(MOST_TASK_WORK / work));
    const startMs = performance.now();
    const tasks: Promise<PricedScenario[]>[] = [];
    for (let first = 0; first < scenarios.length; first += size) {
      const scenariosMw = scenarios.slice(first, first + size).map(({ mw }) => mw);
      tasks.push(priceScenarios({ problem, pins, schedules, scenariosMw }));
    }
    const priced = (await Promise.all(tasks)).flat();
    standing.pricingSeconds = (performance.now() - startMs) / 1000;
    return priced;
  }
}

function keyOf(schedules: Schedules): string {
  return schedules.map((schedule) => schedule.map(Number).join("")).join();
}
