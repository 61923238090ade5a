import { findGridToReread, replaceGridContent } from "../../store/catalogue/grids.ts";
import { UserError } from "../../userError.ts";
import type { InputContext } from "../context.ts";
import { GRID_READER } from "../tasks/gridTasks.ts";

/** Gives grids that an earlier release stored what this one reads of their kept source. Resolves to their number. */
export async function rereadGrids({ store, requestThreads }: InputContext): Promise<number> {
  for (let count = 0; ; count++) {
    const grid = await findGridToReread(store, GRID_READER);
    if (!grid) return count;
    const content = await requestThreads
      .run("readGrid", { source: grid.source, isFolder: grid.format === "RTS_GMLC" })
      .then(
        (read) => read.content,
        (error: unknown) => {
          if (!(error instanceof UserError) || error.details.code === "UNAVAILABLE") throw error;
          const warning = `It stays as an earlier release read it, as this one refuses its file: ${error.message}`;
          return { reader: GRID_READER, warnings: [...grid.warnings, warning] };
        },
      );
    await replaceGridContent(store, grid.id, content);
  }
}
