import { commitmentCsv } from "../../formats/text/commitmentCsv.ts";
import type { Store } from "../../store/connection/store.ts";
import { readCommitment } from "../choice/foundCommitments.ts";

/** A study's commitment, or the best that a choice has found, as CSV. */
export async function commitmentTable(store: Store, runId: string): Promise<string> {
  const { units, grid, problem } = await readCommitment(store, runId, "id");
  const names = grid.generators.map(({ name }) => name);
  return commitmentCsv(units, names, problem.loadFactors.length);
}
