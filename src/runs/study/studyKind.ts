import type { Method, Screening } from "../../estimators/design/method.ts";
import { estimateCost } from "../../estimators/estimateCost.ts";
import { DEFAULT_TOLERANCE } from "../../estimators/methods/budgetOf.ts";
import type { Estimate } from "../../estimators/methods/estimate.ts";
import { type MethodPlan, planMethod } from "../../estimators/planMethod.ts";
import type { SurrogateDocument } from "../../formats/surrogate/surrogateDocument.ts";
import { assertWithin, type Limits } from "../../inputs/checks/limits.ts";
import type { Outcome } from "../../store/work/runStates.ts";
import { isLognormalWind } from "../../uncertainty/field/sourceField.ts";
import { farmWarnings } from "../../uncertainty/wind/farmWarnings.ts";
import { UserError } from "../../userError.ts";
import { type RunKind, toJson } from "../engine/runKind.ts";
import type { StudyResult, StudyTask } from "../engine/runTask.ts";
import { daysOfStudy } from "../prices/daysOfStudy.ts";

// What cuts usually take to the default tolerance. Any other study is queued by the most that it may take.
const LIKELY_SOLVES_TO_TOLERANCE = 500;

type Findings = Estimate & Pick<Outcome, "dispatchStatistics">;

export const studyKind: RunKind<StudyTask, Findings> = {
  storedAs: "STUDY",

  plan({ method, screening }, dimension, limits): number {
    const { design, validation } = planWithinLimits(limits, method, dimension, screening);
    const stopsEarly =
      method.kind === "cuts" && !method.maxSolves && (method.tolerance ?? 0) >= DEFAULT_TOLERANCE;
    return Math.min(design + validation, stopsEarly ? LIKELY_SOLVES_TO_TOLERANCE : Infinity);
  },

  async compute({ method, screening }, workbench): Promise<Findings> {
    const { simulator, startingPlanes, solveLimit, replan } = workbench;
    const days = daysOfStudy(workbench);
    const estimate = await estimateCost(simulator, method, {
      screening,
      startingPlanes: startingPlanes === null ? undefined : JSON.parse(startingPlanes),
      solveLimit,
      onPlan: replan,
      onSolversIdle: days.begin,
    });
    try {
      return { ...estimate, dispatchStatistics: await days.statistics() };
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      const warning = `It has no prices, flows or outputs, as a day drawn for them has no dispatch. ${error.message}`;
      return { ...estimate, warnings: [...estimate.warnings, warning] };
    }
  },

  result({ surrogate, warnings, dispatchStatistics, ...result }, { windField }): Outcome {
    const { expectedCost, expectedCostError, standardDeviation } = result;
    const validationError = result.validation.error;
    const document: SurrogateDocument = {
      format: "windfall-surrogate",
      version: isLognormalWind(windField) ? 1 : 2,
      expectedCost,
      expectedCostError,
      validationError,
      surrogate,
      wind: windField,
    };
    return {
      result: toJson(result satisfies StudyResult),
      warnings: [...farmWarnings(windField), ...warnings],
      statistics: { expectedCost, expectedCostError, standardDeviation },
      dispatchStatistics,
      surrogate: {
        kind: surrogate.kind,
        dimension: surrogate.dimension,
        validationError,
        document: toJson(document),
      },
    };
  },
};

export function planWithinLimits(
  limits: Limits,
  method: Method,
  dimension: number,
  screening?: Screening,
): MethodPlan {
  const plan = planMethod(method, dimension, screening, limits.solves);
  assertWithin(limits, "solves", plan.design + plan.validation, "The method would take # solves", "method");
  if (method.kind === "sparseGrid") {
    assertWithin(
      limits,
      "pceTerms",
      plan.terms,
      "The expansion would have # terms",
      "method.sparseGrid.order",
    );
  }
  return plan;
}
