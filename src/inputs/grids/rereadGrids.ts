import { findGridSource, findGridsToReread, replaceGridContent } from "../../store/catalogue/grids.ts";
import { UserError } from "../../userError.ts";
import type { InputContext } from "../context.ts";
import { GRID_READER } from "../tasks/gridTasks.ts";

/**
 * Gives grids that an earlier release stored what this one reads of their kept source, and resolves to their ids. Each
 * keeps its old `reader` until its studies are checked, so that a start that is cut short leaves both to the next.
 */
export async function rereadGrids({ store, requestThreads }: InputContext): Promise<string[]> {
  const ids = await findGridsToReread(store, GRID_READER);
  for (const id of ids) {
    const grid = await findGridSource(store, id);
    if (!grid) continue;
    const content = await requestThreads
      .run("readGrid", { source: grid.source, isFolder: grid.format === "RTS_GMLC" })
      .then(
        (read) => ({ ...read.content, reader: undefined }),
        (error: unknown) => {
          if (!(error instanceof UserError) || error.details.code === "UNAVAILABLE") throw error;
          const warning = `It stays as an earlier release read it, as this one refuses its file: ${error.message}`;
          return { reader: GRID_READER, warnings: [...grid.warnings, warning] };
        },
      );
    await replaceGridContent(store, id, content);
  }
  return ids;
}
