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
import { type RunKind, toJson } from "../engine/runKind.ts";
import type { StudyResult, StudyTask } from "../engine/runTask.ts";

// What cuts usually take to the default tolerance. Any other study is queued by the most that it may take.
const LIKELY_SOLVES_TO_TOLERANCE = 500;

export const studyKind: RunKind<StudyTask, Estimate> = {
  storedAs: "STUDY",

  plan({ method, screening }, dimension, limits): number {
    const { design, validation } = planWithinLimits(limits, method, dimension, screening);
    const stopsEarly =
      method.kind === "cuts" && !method.maxSolves && (method.tolerance ?? 0) >= DEFAULT_TOLERANCE;
    return Math.min(design + validation, stopsEarly ? LIKELY_SOLVES_TO_TOLERANCE : Infinity);
  },

  compute: ({ method, screening }, { simulator, startingPlanes, solveLimit, replan }) =>
    estimateCost(simulator, method, {
      screening,
      startingPlanes: startingPlanes === null ? undefined : JSON.parse(startingPlanes),
      solveLimit,
      onPlan: replan,
    }),

  result({ surrogate, warnings, ...result }, { windField }): Outcome {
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
