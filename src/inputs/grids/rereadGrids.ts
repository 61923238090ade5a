import { findGridToReread, replaceGridContent } from "../../store/catalogue/grids.ts";
import { findRunOfEachLp, warnStudiesOfLp } from "../../store/correctedRuns.ts";
import { UserError } from "../../userError.ts";
import type { InputContext } from "../context.ts";
import { loadDay } from "../problem/prepareLp.ts";
import { GRID_READER } from "../tasks/gridTasks.ts";

export const OUTDATED_RESULT =
  "This release reads or models the study's grid otherwise than the one that solved it, which was at fault. Its results may be wrong: rerun it.";

/** Gives grids that an earlier release stored what this one reads of their kept source. Resolves to their number. */
export async function rereadGrids(context: InputContext): Promise<number> {
  const { store, requestThreads } = context;
  for (let count = 0; ; count++) {
    const grid = await findGridToReread(store, GRID_READER);
    if (!grid) return count;
    const content = await requestThreads
      .run("readGrid", { source: grid.source, isFolder: grid.format === "RTS_GMLC" })
      .then(
        (read) => read.content,
        (error: unknown) => {
          const warning = `It stays as an earlier release read it, as this one refuses its file: ${refusal(error)}`;
          return { reader: GRID_READER, warnings: [...grid.warnings, warning] };
        },
      );
    if ("document" in content) await flagOutdatedStudies(context, grid.id, content.document);
    await replaceGridContent(store, grid.id, content);
  }
}

/** A correction changes the fingerprint of each LP that it touches, and of no other. */
async function flagOutdatedStudies(
  { store, requestThreads }: InputContext,
  gridId: string,
  gridDocument: string,
): Promise<void> {
  for (const { id, fingerprint } of await findRunOfEachLp(store, gridId)) {
    const holds = await loadDay(store, id, "id")
      .then(({ problem }) => requestThreads.run("checkProblem", { gridDocument, problem }))
      .then(
        (lp) => lp.fingerprint === fingerprint,
        (error: unknown) => !refusal(error),
      );
    if (!holds) await warnStudiesOfLp(store, { gridId, fingerprint }, OUTDATED_RESULT);
  }
}

function refusal(error: unknown): string {
  if (!(error instanceof UserError) || error.details.code === "UNAVAILABLE") throw error;
  return error.message;
}
