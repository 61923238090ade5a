import type { Commitment, DispatchProblem, Pin } from "../dispatch/problem/problem.ts";
import { highsRuntime, releaseHighsRuntime } from "../dispatch/textbook/highsRuntime.ts";
import { validateCommitment } from "../dispatch/validate/validateCommitment.ts";
import { UserError } from "../userError.ts";
import { floorCost } from "./cuts/floorCost.ts";
import { priceScenarios } from "./cuts/priceScenarios.ts";
import { capacityNeeds } from "./master/capacityNeeds.ts";
import { explainInfeasible } from "./master/explainInfeasible.ts";
import {
  buildChoice,
  type Choice,
  nearestSchedules,
  type Schedules,
  startUpCostOf,
  toCommitment,
} from "./rules/choice.ts";
import { netLoadToCover, type Scenario } from "./rules/scenarios.ts";
import { Candidates, type PriceScenarios } from "./search/candidates.ts";
import { CutMaster } from "./search/cutMaster.ts";
import { search } from "./search/search.ts";
import { type Incumbent, Standing } from "./search/standing.ts";

export interface ChoiceRequest {
  /** Its own commitment is ignored. */
  problem: DispatchProblem;
  /** For the forecast, just that one. */
  scenarios: Scenario[];
  /** (cost − bound) / cost at which to stop. */
  gap: number;
  seconds: number;
  pins?: Pin[];
  /** Tried first. A unit that is missing is taken as on, and one that breaks a rule is mended. */
  start?: Commitment[];
  /** Committed capacity must reach this quantile of each hour's net load, over these scenarios. */
  cover?: { quantile: number; scenarios: Scenario[] };
  /** Puts every scenario in one MIP, in place of the decomposition. */
  isExtensive?: boolean;
}

export interface PricedCommitment {
  commitment: Commitment[];
  startUpCost: number;
  /** Starts and stops, plus the mean dispatch cost over the scenarios. */
  cost: number;
}

export interface ChoiceProgress {
  best: PricedCommitment | null;
  /** No commitment costs less. */
  lowerBound: number;
}

export interface ChosenCommitment extends ChoiceProgress {
  best: PricedCommitment;
  /** PRECISION: the solver's tolerances allow no smaller gap. */
  stoppedBy: "GAP" | "TIME" | "PRECISION";
}

export interface ChoiceHooks {
  priceScenarios?: PriceScenarios;
  /** Called from within the solver too, so it must not wait. */
  onProgress?(progress: ChoiceProgress): void;
  /** What an interrupted attempt had reached. It steers nothing, and counts only if time runs out. */
  earlier?: ChoiceProgress | null;
}

/** The commitment with the least expected cost, to within the gap. Unless time runs out, a request always gives the same. */
export async function chooseCommitment(
  request: ChoiceRequest,
  hooks: ChoiceHooks = {},
): Promise<ChosenCommitment> {
  const { pins = [], cover, start } = request;
  const scenarios = request.scenarios.filter(({ weight }) => weight > 0);
  const choice = buildChoice(request.problem, pins);
  const coverMw = cover && netLoadToCover(choice.model, cover.scenarios, cover.quantile);
  const needs = capacityNeeds(choice.model, coverMw);
  const describe = ({ schedules, cost }: Incumbent): PricedCommitment => {
    const [commitment, startUpCost] = [toCommitment(choice, schedules), startUpCostOf(choice, schedules)];
    const [violation] = validateCommitment({ ...choice.problem, commitment }, { startUpCost, pins, coverMw });
    if (violation) throw new Error(`the validator refused a commitment: ${violation}`);
    return { commitment, startUpCost, cost };
  };
  const described = new WeakMap<Incumbent, PricedCommitment>();
  const standing = new Standing(
    request.gap,
    request.seconds,
    floorCost(choice.model, scenarios),
    (shown, bound) => {
      if (shown && !described.has(shown)) described.set(shown, describe(shown));
      hooks.onProgress?.({
        best: (shown && described.get(shown)) ?? null,
        lowerBound: Math.min(bound, shown?.cost ?? bound),
      });
    },
  );

  const highs = await highsRuntime();
  const cuts = new CutMaster(highs, choice, needs, scenarios, request.isExtensive || scenarios.length === 1);
  try {
    const candidates = new Candidates({
      choice,
      needs,
      scenarios,
      cuts,
      standing,
      priceScenarios: hooks.priceScenarios ?? priceScenarios,
    });
    if (start) await candidates.price(mend(choice, start));
    let isFeasible = await search({ choice, cuts, candidates, standing });
    const isLate = standing.secondsLeft <= 0;
    if (isFeasible && !standing.isProven && hooks.earlier) {
      standing.raiseBound(hooks.earlier.lowerBound);
      if (hooks.earlier.best) await candidates.price(mend(choice, hooks.earlier.best.commitment));
    }
    if (isFeasible && !standing.best && isLate) {
      standing.grantGrace();
      isFeasible = await search({ choice, cuts, candidates, standing });
    }
    const { best, lowerBound, isProven } = standing;
    if (best) {
      const stoppedBy = isProven ? "GAP" : isLate ? "TIME" : "PRECISION";
      return { best: describe(best), lowerBound: Math.min(lowerBound, best.cost), stoppedBy };
    }
    if (!isFeasible || !isLate) throw explainInfeasible(highs, choice, needs);
    throw new UserError(`No feasible commitment was found within ${request.seconds} s; allow more seconds`, {
      code: "LIMIT_EXCEEDED",
    });
  } finally {
    cuts.master.dispose();
    releaseHighsRuntime(highs);
  }
}

function mend(choice: Choice, commitment: Commitment[]): Schedules {
  const given = new Map(commitment.map(({ generator, on }) => [generator - 1, on]));
  return nearestSchedules(choice, (u, hour) =>
    given.get(choice.model.units[u].row)?.[hour] === false ? -1 : 1,
  );
}
