import pLimit from "p-limit";
import type { Method } from "../../estimators/design/method.ts";
import { countStoredKeys } from "../../store/work/solves.ts";
import { countSources, type SourceField } from "../../uncertainty/field/sourceField.ts";
import type { Runtime } from "../engine/runtime.ts";
import { prepareStudy, type StudyRequest } from "./prepareStudy.ts";
import { explainSolveFailure } from "./solveDispatch.ts";

export interface StudyPlan {
  method: Method;
  dimension: number;
  design: number;
  validation: number;
  cached: number;
  toSolve: number;
  exact: boolean;
  warnings: string[];
}

// Finding a solve in the cache takes its point, its wind and a hash of that. This much takes a second or two.
const MOST_WORK = 3e7;
const LARGE_SHARE = 0.1;

// Large plans take turns, so that however many are asked for, they hold one request thread.
const inTurn = pLimit(1);

/**
 * The counts are arithmetic. Only `cached` takes work, so it looks for a bounded number of solves. An infeasible day is
 * refused: any such day if it `maySolve` once, and otherwise one that sums show to be so.
 */
export async function planStudy(
  runtime: Runtime,
  request: StudyRequest,
  { maySolve }: { maySolve: boolean },
): Promise<StudyPlan> {
  const { store, limits, requestThreads } = runtime;
  const { plan, submission } = await prepareStudy(runtime, request);
  const { day, lp, task, startingPlanes } = submission;
  const { design, validation } = plan;
  const known = {
    method: task.method,
    dimension: day.windField.dimension,
    design,
    validation,
    warnings: lp.warnings,
  };
  // Until its commitment is chosen, a study has no LP to check or to look up.
  if (submission.choice) return { ...known, cached: 0, toSolve: design + validation, exact: false };
  await (maySolve
    ? runtime.solvers.run("assertFeasible", { lp }).catch(explainSolveFailure)
    : requestThreads.run("assertNoConflict", lp));
  const mostPoints = Math.ceil(MOST_WORK / workPerPoint(day.windField));

  async function countCached(): Promise<number> {
    const { chunks, repeats } = await requestThreads.run("planKeys", {
      fingerprint: lp.fingerprint,
      windField: day.windField,
      task,
      startingPlanes,
      solveLimit: limits.solves,
      mostPoints,
    });
    let count = repeats;
    for (const keys of chunks) count += await countStoredKeys(store, keys);
    return count;
  }
  const isLarge = submission.plannedSolves > LARGE_SHARE * mostPoints;
  const cached = await (isLarge ? inTurn(countCached) : countCached());
  const exact = plan.exact && Math.max(design, validation) <= mostPoints;
  const toSolve = design + validation - cached;
  return { ...known, cached, toSolve, exact };
}

/** In values written: ξ, the wind, the sum of modes for each hour, and the like of 100 for the key and its look-up. */
function workPerPoint(field: SourceField): number {
  const { dimension, hours, sources = [] } = field;
  const weights = sources.reduce((sum, { modes }) => sum + modes.length * dimension, 0);
  return dimension + countSources(field) * hours + (dimension * hours + weights) / 16 + 100;
}
