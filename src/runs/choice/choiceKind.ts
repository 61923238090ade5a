import {
  type ChoiceProgress,
  type ChosenCommitment,
  chooseCommitment,
} from "../../commitment/chooseCommitment.ts";
import { percent } from "../../formats/text/numbers.ts";
import { openLp, toDispatchProblem } from "../../inputs/day/lpSource.ts";
import type { StoredProblem } from "../../inputs/day/storedProblem.ts";
import type { Outcome } from "../../store/work/runStates.ts";
import { type RunKind, toJson, type Workbench } from "../engine/runKind.ts";
import type { ChoiceResult, ChoiceTask } from "../engine/runTask.ts";
import { drawScenarios, forecastScenario } from "./choiceScenarios.ts";

/** The usual count of candidates that are priced on every scenario. */
const LIKELY_PRICINGS = 2;

export const choiceKind: RunKind<ChoiceTask, ChosenCommitment> = {
  storedAs: "CHOICE",

  plan: ({ scenarioCount }) => LIKELY_PRICINGS * scenarioCount,

  compute({ settings }, workbench): Promise<ChosenCommitment> {
    const { objective, gap, seconds, pins, start, cover } = settings;
    const { lp, windField, checkpoint, priceScenarios } = workbench;
    const problem = toDispatchProblem(JSON.parse(lp.gridDocument), lp.problem);
    const earlier: ChoiceProgress | null = JSON.parse(checkpoint ?? "null");
    return chooseCommitment(
      {
        ...{ problem, gap, seconds, pins, start },
        scenarios:
          objective === "FORECAST"
            ? [forecastScenario(windField, problem)]
            : drawScenarios(windField, settings),
        cover:
          cover === undefined
            ? undefined
            : { quantile: cover, scenarios: drawScenarios(windField, settings) },
      },
      { priceScenarios, earlier, onProgress: keepBest(earlier, workbench) },
    );
  },

  result(chosen, workbench, task): Outcome {
    const { best, lowerBound } = chosen;
    const result: ChoiceResult = { ...chosen, warnings: warningsOf(chosen, task, workbench) };
    const problem = withChosen(workbench.lp.problem, result);
    return {
      result: toJson(result),
      warnings: result.warnings,
      standing: { bestCost: best.cost, lowerBound },
      handover: { problem: toJson(problem), fingerprint: openLp({ ...workbench.lp, problem }).fingerprint },
    };
  },
};

/** The problem that a study prices once its commitment is chosen. */
export function withChosen(problem: StoredProblem, { best, warnings }: ChoiceResult): StoredProblem {
  const allWarnings = [...(problem.warnings ?? []), ...warnings];
  return { ...problem, awaitsCommitment: undefined, commitment: best.commitment, warnings: allWarnings };
}

/** (cost − bound) / cost. */
export function gapOf(cost: number, lowerBound: number): number {
  return cost === lowerBound ? 0 : (cost - lowerBound) / (Math.abs(cost) || Math.abs(lowerBound));
}

/** An attempt starts from nothing, so what an earlier one reached stands until it is passed. */
function keepBest(
  earlier: ChoiceProgress | null,
  { saveStanding }: Workbench,
): (progress: ChoiceProgress) => void {
  let kept = earlier ?? { best: null, lowerBound: -Infinity };
  return ({ best, lowerBound }) => {
    const isBetter = best !== null && best.cost < (kept.best?.cost ?? Infinity);
    if (!isBetter && lowerBound <= kept.lowerBound) return;
    kept = { best: isBetter ? best : kept.best, lowerBound: Math.max(lowerBound, kept.lowerBound) };
    const bestCost = kept.best?.cost ?? null;
    saveStanding({
      bestCost,
      lowerBound: Math.min(kept.lowerBound, bestCost ?? Infinity),
      checkpoint: isBetter ? toJson(kept) : undefined,
    });
  };
}

function warningsOf(chosen: ChosenCommitment, { settings }: ChoiceTask, { windField }: Workbench): string[] {
  const gap = gapOf(chosen.best.cost, chosen.lowerBound);
  const reached = `is proven only to within ${percent(gap)} of the best, not the ${percent(settings.gap)} asked for`;
  const warnings: string[] = [];
  if (chosen.stoppedBy === "TIME")
    warnings.push(
      `The commitment ${reached}: its ${settings.seconds} s ran out. Another run may give another.`,
    );
  if (chosen.stoppedBy === "PRECISION" && gap > settings.gap + 1e-6)
    warnings.push(`The commitment ${reached}: the solver's tolerances allow no closer proof.`);
  if (settings.objective === "EXPECTED_COST" && (windField.table?.weights.length ?? 0) > 1)
    warnings.push(
      "The commitment was chosen for the table's own scenarios, so on others it is likely to cost more.",
    );
  return warnings;
}
