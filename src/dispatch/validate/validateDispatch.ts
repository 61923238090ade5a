import type { DispatchProblem } from "../problem/problem.ts";
import type { DispatchTables } from "../solution/solution.ts";
import { Audit } from "./audit.ts";
import { checkBranches } from "./checkBranches.ts";
import { checkLoads } from "./checkLoads.ts";
import { checkSupplies } from "./checkSupplies.ts";
import { checkDcLines, checkStorage } from "./checkTransfers.ts";
import { checkUnits } from "./checkUnits.ts";

/**
 * Every limit of a valid problem that a dispatch breaks at a scenario's MW, and whether its cost is what it claims,
 * each as a sentence. It says nothing of whether the dispatch is the cheapest.
 */
export function validateDispatch(
  problem: DispatchProblem,
  availableMw: Float64Array,
  dispatch: DispatchTables & { cost: number },
): string[] {
  const audit = new Audit(problem, dispatch);
  const { hours } = audit;
  const sourceMw = Array.from({ length: availableMw.length / hours }, (_, s) => [
    ...availableMw.subarray(s * hours, (s + 1) * hours),
  ]);
  checkUnits(audit);
  checkSupplies(audit, sourceMw);
  checkStorage(audit);
  checkDcLines(audit);
  checkLoads(audit, sourceMw, checkBranches(audit));
  // Rounding in the MW is multiplied by the penalties.
  const slack = 1e-8 * Math.abs(audit.cost) + 1e-7 * Math.max(problem.shedPenalty, 1000);
  if (!(Math.abs(dispatch.cost - audit.cost) <= slack))
    audit.violations.push(`The cost is given as ${dispatch.cost}, but the dispatch costs ${audit.cost}.`);
  return audit.violations;
}
