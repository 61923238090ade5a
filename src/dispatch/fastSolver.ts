import type { DayModel } from "./dayModel.ts";
import type { DispatchSolver } from "./solution.ts";
import { createTextbookSolver } from "./textbookSolver.ts";

export function createFastSolver(model: DayModel): Promise<DispatchSolver> {
  return createTextbookSolver(model, { warmStart: true });
}
