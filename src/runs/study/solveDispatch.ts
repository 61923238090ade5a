import type { ScenarioSolution } from "../../dispatch/solution/solution.ts";
import { bytesToFloat64 } from "../../formats/bytes/float64.ts";
import { applyGivenMw, type GivenMw } from "../../inputs/day/givenMw.ts";
import { type Day, requireCommitment } from "../../inputs/day/storedProblem.ts";
import { type PreparedLp, prepareLp } from "../../inputs/problem/prepareLp.ts";
import { readGridContent } from "../../store/catalogue/grids.ts";
import { findSolve, insertDetailedSolve } from "../../store/work/solves.ts";
import { compileField } from "../../uncertainty/field/compileField.ts";
import { mwAt } from "../../uncertainty/field/mwAt.ts";
import { UserError } from "../../userError.ts";
import { type Details, unpackDetails, unpackSolution } from "../cache/packedSolutions.ts";
import { solveKeys } from "../cache/solveKeys.ts";
import type { Runtime } from "../engine/runtime.ts";
import { ThreadError } from "../threads/threadPool.ts";

export interface Dispatch {
  hours: number;
  lp: PreparedLp;
  availableMw: Float64Array;
  cached: boolean;
  solution: ScenarioSolution;
  /** A study stores none, so asking for them may take a solve. */
  details(): Promise<Details>;
}

/**
 * One exact solve, through the cache, on this process's solver threads. What `mw` does not give is taken at ξ.
 * Among dispatches of equal cost, a `cold` solve gives the same one whatever was solved before.
 */
export async function solveDispatch(
  runtime: Runtime,
  { problem, windField }: Day,
  { xi, mw, cold }: { xi?: number[]; mw?: GivenMw[]; cold?: boolean },
): Promise<Dispatch> {
  const { store, solvers, metrics } = runtime;
  requireCommitment(problem, "studyId");
  const map = compileField(windField);
  const { hours } = map;
  const availableMw = mwAt(map, xi);
  const given = mw && applyGivenMw(problem, await readGridContent(store, problem.gridId), mw, availableMw);
  const lp = await prepareLp(runtime, given ?? problem);
  const key = solveKeys(lp.fingerprint, "exact", availableMw, 1);

  const solveAndStore = async (): Promise<{ solution: Uint8Array; details: Uint8Array }> => {
    const { solve, details } = await solvers
      .run("solveInDetail", { lp, availableMw, cold })
      .catch(explainSolveFailure);
    await insertDetailedSolve(store, solve, details);
    metrics.solves.inc();
    return { solution: solve.solutions, details };
  };
  const stored = cold ? null : await findSolve(store, key, "solution");
  const found = stored ? { solution: stored, details: undefined } : await solveAndStore();
  if (stored) metrics.cacheHits.inc();
  const loadDetails = async (): Promise<Details> =>
    unpackDetails(
      found.details ?? (await findSolve(store, key, "details")) ?? (await solveAndStore()).details,
    );

  let details: Promise<Details> | undefined;
  return {
    hours,
    lp,
    availableMw,
    cached: stored !== null,
    solution: unpackSolution(bytesToFloat64(found.solution), hours),
    details: () => {
      details ??= loadDetails();
      return details;
    },
  };
}

export function explainSolveFailure(error: unknown): never {
  throw error instanceof ThreadError
    ? new UserError(`The solve failed: ${error.message}`, { code: "UNAVAILABLE" })
    : error;
}
