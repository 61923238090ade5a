import { UserError } from "../userError.ts";
import { checkSeed, checkWholeNumber } from "./design/inputChecks.ts";
import type { BudgetMethod, Method, SamplingMethod, Screening, SparseGridMethod } from "./design/method.ts";
import { countPilotSolves, splitCoordinates } from "./design/screening.ts";
import { budgetOf } from "./methods/budgetOf.ts";
import { cutsValidation, LEAST_CUTS_SOLVES } from "./methods/cuts/cutsBudget.ts";
import { LEAST_REGRESSION_SOLVES, regressionValidation } from "./methods/regression.ts";
import { samplingValidation } from "./methods/sampling.ts";
import { adaptiveValidation, leastAdaptiveSolves } from "./methods/sparseGrid/adaptiveSparseGrid.ts";
import { countGridPoints, MAX_LEVEL } from "./methods/sparseGrid/smolyakIndices.ts";
import { SPARSE_GRID_VALIDATION } from "./methods/sparseGrid/sparseGrid.ts";
import { countEnumerationSolves } from "./methods/table/enumeration.ts";
import { MAX_FITTED_TERMS } from "./surrogates/pce/fitSparsePce.ts";

export interface MethodPlan {
  design: number;
  validation: number;
  /** If false, the counts are upper bounds: the method decides as it goes. */
  exact: boolean;
  /** The most terms that its expansion can have; 0 for cuts, which have none. */
  terms: number;
}

/** Refuses a method that cannot run, and counts its solves without making any point. */
export function planMethod(
  method: Method,
  dimension: number,
  screening?: Screening,
  solveLimit = Number.POSITIVE_INFINITY,
): MethodPlan {
  if (method.kind === "enumeration")
    return { design: countEnumerationSolves(method.scenarios), validation: 0, exact: true, terms: 0 };
  if (screening) checkScreening(screening, dimension);
  const pilot = countPilotSolves(screening, dimension);
  const active = splitCoordinates(dimension, screening).active.length;
  const plan =
    method.kind === "sparseGrid"
      ? planSparseGrid(method, active)
      : "samples" in method
        ? planSampling(method)
        : planBudget(method, active, pilot, solveLimit);
  if (dimension === 0) return { design: 1, validation: 0, exact: true, terms: 1 };
  return { ...plan, design: plan.design + pilot, exact: plan.exact && pilot === 0 };
}

function planSparseGrid({ level, order = level - 1 }: SparseGridMethod, dimension: number): MethodPlan {
  checkWholeNumber("method.sparseGrid.level", level, 1, MAX_LEVEL);
  const field = "method.sparseGrid.order";
  checkWholeNumber(field, order, 0);
  if (order >= level) {
    throw new UserError(
      `${field} is ${order}, but level ${level} supports at most order ${level - 1}: lower the order or raise the level.`,
      { field },
    );
  }
  let terms = 1;
  for (let k = 1; k <= order; k++) terms = (terms * (dimension + k)) / k;
  return {
    design: countGridPoints(dimension, level),
    validation: SPARSE_GRID_VALIDATION,
    exact: true,
    terms,
  };
}

function planSampling({ kind, samples, seed }: SamplingMethod): MethodPlan {
  checkWholeNumber(`method.${kind}.samples`, samples, 2);
  checkSeed(`method.${kind}.seed`, seed);
  const terms = Math.min(MAX_FITTED_TERMS, Math.floor(samples / 2));
  return { design: samples, validation: samplingValidation(samples), exact: true, terms };
}

function planBudget(method: BudgetMethod, dimension: number, pilot: number, solveLimit: number): MethodPlan {
  const { kind, tolerance, maxSolves } = method;
  checkSeed(`method.${kind}.seed`, method.seed);
  if (tolerance !== undefined && !(tolerance > 0 && Number.isFinite(tolerance))) {
    const field = `method.${kind}.tolerance`;
    throw new UserError(`${field} must be above 0, not ${tolerance}.`, { field });
  }
  const solves = budgetOf(method, solveLimit).solves - pilot;
  const { least, validation, terms } = {
    adaptiveSparseGrid: {
      least: leastAdaptiveSolves(dimension),
      validation: adaptiveValidation(solves),
      terms: solves,
    },
    regression: {
      least: LEAST_REGRESSION_SOLVES,
      validation: regressionValidation(solves),
      terms: MAX_FITTED_TERMS,
    },
    cuts: { least: LEAST_CUTS_SOLVES, validation: cutsValidation(solves), terms: 0 },
  }[kind];
  const field = `method.${kind}.maxSolves`;
  if (maxSolves !== undefined) checkWholeNumber(field, maxSolves, least + pilot);
  else if (solves < least) {
    throw new UserError(
      `${kind} needs at least ${least + pilot} solves, above the limit of ${solves + pilot}.`,
      {
        code: "LIMIT_EXCEEDED",
        field,
      },
    );
  }
  return { design: solves - validation, validation, exact: false, terms };
}

function checkScreening({ threshold, totalIndices }: Screening, dimension: number): void {
  if (!(threshold >= 0 && threshold < 1)) {
    const field = "screening.threshold";
    throw new UserError(`${field} must be at least 0 and below 1, not ${threshold}.`, { field });
  }
  if (totalIndices && totalIndices.length !== dimension) {
    throw new UserError(
      `Screening has Sobol indices for ${totalIndices.length} coordinates, but this study has ${dimension}.`,
      { field: "screening" },
    );
  }
}
