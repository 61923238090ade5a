import type { Grid } from "../../dispatch/problem/grid.ts";
import { commitmentCsv } from "../../formats/text/commitmentCsv.ts";
import { reportCommitment } from "../../inputs/day/commitmentReport.ts";
import { requireCommitment } from "../../inputs/day/storedProblem.ts";
import { loadDay, loadGrid } from "../../inputs/problem/prepareLp.ts";
import type { Store } from "../../store/connection/store.ts";
import { findCheckpoints } from "../../store/work/choices.ts";
import type { ChoiceResult } from "../engine/runTask.ts";

/** A study's commitment, or the best that a choice has found, as CSV. */
export async function commitmentTable(store: Store, runId: string): Promise<string> {
  const [{ problem }, [found]] = await Promise.all([
    loadDay(store, runId, "id"),
    findCheckpoints(store, [runId]),
  ]);
  const { best }: Partial<ChoiceResult> = JSON.parse(found?.checkpoint ?? "{}");
  if (!best) requireCommitment(problem, "id");
  const grid: Grid = JSON.parse((await loadGrid(store, problem.gridId)).gridDocument);
  const { units } = reportCommitment(grid, {
    ...problem,
    commitment: best?.commitment ?? problem.commitment,
  });
  const names = grid.generators.map(({ name }) => name);
  return commitmentCsv(units, names, problem.loadFactors.length);
}
