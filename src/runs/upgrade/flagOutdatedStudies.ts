import { GRID_READER } from "../../inputs/tasks/gridTasks.ts";
import { findGridDocuments, replaceGridContent } from "../../store/catalogue/grids.ts";
import { findProblemOfLp, findStudiedLps, warnStudiesOfLp } from "../../store/correctedRuns.ts";
import { UserError } from "../../userError.ts";
import type { Runtime } from "../engine/runtime.ts";

export const OUTDATED_RESULT =
  "This release reads or models the study's grid otherwise than the one that solved it, which was at fault. Its results may be wrong: rerun it.";

/** Warns of the studies, on grids that were just read again, whose LP is no longer the one that they solved. */
export async function flagOutdatedStudies(
  runtime: Runtime,
  gridIds: string[],
  signal: AbortSignal,
): Promise<void> {
  const { store } = runtime;
  for (const gridId of gridIds) {
    const [grid] = await findGridDocuments(store, [gridId]);
    for (const fingerprint of grid ? await findStudiedLps(store, gridId) : []) {
      signal.throwIfAborted();
      const problem = await findProblemOfLp(store, { gridId, fingerprint });
      if (problem && (await fingerprintOf(runtime, grid.document, problem)) !== fingerprint)
        await warnStudiesOfLp(store, { gridId, fingerprint }, OUTDATED_RESULT);
    }
    await replaceGridContent(store, gridId, { reader: GRID_READER });
  }
}

/** A correction changes the fingerprint of each LP that it touches, and of no other. Undefined for one that is now refused. */
async function fingerprintOf(
  { requestThreads }: Runtime,
  gridDocument: string,
  problem: string,
): Promise<string | undefined> {
  try {
    return (await requestThreads.run("checkProblem", { gridDocument, problem: JSON.parse(problem) }))
      .fingerprint;
  } catch (error) {
    if (error instanceof UserError && error.details.code !== "UNAVAILABLE") return undefined;
    throw error;
  }
}
