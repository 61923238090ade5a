import { createFastPath } from "./fast/fastPath.ts";
import type { DayModel } from "./model/dayModel.ts";
import { findLimitConflict, InfeasibleError } from "./model/limitConflict.ts";
import { requireScenario } from "./problem/requirements.ts";
import type { DispatchSolver } from "./solution/solution.ts";
import { createTextbookSolver } from "./textbook/textbookSolver.ts";

/** The specialised solver of `fast/`, with the textbook LP behind it for any solve that it cannot prove optimal. */
export async function createFastSolver(model: DayModel): Promise<DispatchSolver> {
  const conflict = findLimitConflict(model);
  if (conflict) throw new InfeasibleError(conflict);
  let fast = createFastPath(model);
  const textbook = await createTextbookSolver(model, { warmStart: true });
  return {
    solve(availableMw, kind) {
      requireScenario(availableMw, model.sources.length, model.hours);
      return fast?.solve(availableMw, kind) ?? textbook.solve(availableMw, kind);
    },
    solveInDetail(availableMw) {
      requireScenario(availableMw, model.sources.length, model.hours);
      return fast?.solveInDetail(availableMw) ?? textbook.solveInDetail(availableMw);
    },
    solveForPrices(availableMw) {
      requireScenario(availableMw, model.sources.length, model.hours);
      return fast?.solveForPrices(availableMw) ?? textbook.solveForPrices(availableMw);
    },
    dispose() {
      fast = null;
      textbook.dispose();
    },
  };
}
