import type { Grid } from "../../dispatch/problem/grid.ts";
import { type CommitmentReport, reportCommitment } from "../../inputs/day/commitmentReport.ts";
import { requireCommitment, type StoredProblem } from "../../inputs/day/storedProblem.ts";
import { loadDay } from "../../inputs/problem/prepareLp.ts";
import { readGridContent } from "../../store/catalogue/grids.ts";
import type { Store } from "../../store/connection/store.ts";
import { findCheckpoints } from "../../store/work/choices.ts";
import type { ChoiceResult } from "../engine/runTask.ts";

/** All of a choice's result if it has succeeded, and until then as much as it has found. */
export type ChoiceFindings = Partial<ChoiceResult> & { id: string };

/** Runs that are no choices are left out. */
export async function readChoiceFindings(store: Store, ids: readonly string[]): Promise<ChoiceFindings[]> {
  const rows = await findCheckpoints(store, ids);
  return rows.map(({ id, checkpoint }) => ({ ...JSON.parse(checkpoint ?? "{}"), id }));
}

/** A study's commitment, or the best that a choice has found, even one that was cancelled. */
export async function readCommitment(
  store: Store,
  runId: string,
  field: string,
): Promise<{ units: CommitmentReport["units"]; grid: Grid; problem: StoredProblem }> {
  const [{ problem }, [found]] = await Promise.all([
    loadDay(store, runId, field),
    readChoiceFindings(store, [runId]),
  ]);
  if (!found?.best) requireCommitment(problem, field);
  const grid = await readGridContent(store, problem.gridId);
  const { units } = reportCommitment(grid, {
    ...problem,
    commitment: found?.best?.commitment ?? problem.commitment,
  });
  return { units, grid, problem };
}
