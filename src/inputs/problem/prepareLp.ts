import { findGridDocuments, findGrids, type GridRow } from "../../store/catalogue/grids.ts";
import type { Store } from "../../store/connection/store.ts";
import { findRunInputs } from "../../store/work/runs.ts";
import { UserError } from "../../userError.ts";
import type { InputContext } from "../context.ts";
import type { LpSource } from "../day/lpSource.ts";
import { type Day, parseDay, type StoredProblem } from "../day/storedProblem.ts";
import type { CheckedLp } from "../tasks/inputTasks.ts";

export interface PreparedLp extends LpSource, CheckedLp {
  /** A rough measure of the work in one solve. */
  busHours: number;
}

/** Checks a problem against its grid, and fingerprints its LP. It solves nothing. */
export async function prepareLp(
  { store, requestThreads }: InputContext,
  problem: StoredProblem,
): Promise<PreparedLp> {
  const { gridDocument, busCount } = await loadGrid(store, problem.gridId);
  const checked = await requestThreads.run("checkProblem", { gridDocument, problem });
  return { ...checked, gridDocument, problem, busHours: busCount * problem.loadFactors.length };
}

export async function loadGrid(store: Store, gridId: string): Promise<GridRow & { gridDocument: string }> {
  const [[grid], [content]] = await Promise.all([
    findGrids(store, [gridId]),
    findGridDocuments(store, [gridId]),
  ]);
  if (!grid || !content) throw UserError.notFound("grid", gridId, "gridId");
  return { ...grid, gridDocument: content.document };
}

export async function loadDay(store: Store, runId: string, field: string): Promise<Day> {
  const [inputs] = await findRunInputs(store, [runId]);
  if (!inputs) throw UserError.notFound("study", runId, field);
  return parseDay(inputs);
}
