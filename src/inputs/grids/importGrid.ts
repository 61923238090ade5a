import { insertGridSeries } from "../../store/catalogue/gridSeries.ts";
import { claimGrid, type GridRow, insertGrid } from "../../store/catalogue/grids.ts";
import { allOrNothing } from "../../store/connection/allOrNothing.ts";
import { assertUpload, assertUploads } from "../checks/assertUpload.ts";
import { assertName } from "../checks/labels.ts";
import { assertWithin } from "../checks/limits.ts";
import type { InputContext } from "../context.ts";
import type { GridUpload } from "../tasks/gridTasks.ts";

/**
 * A folder that is stored already, under any name, is returned as it is. So is a file of the same name and bytes,
 * if `reuse` is set.
 */
export async function importGrid(
  context: InputContext,
  name: string,
  upload: GridUpload,
  { reuse } = { reuse: false },
): Promise<GridRow> {
  const { limits, requestThreads } = context;
  assertName(name, "name");
  if ("files" in upload) assertUploads(limits, upload.files);
  else assertUpload(limits, upload);
  const { isFolder, ...kept } = await requestThreads.run("packGrid", upload);
  const read = async (): ReturnType<typeof requestThreads.run<"readGrid">> => {
    const grid = await requestThreads.run("readGrid", { source: kept.source, isFolder });
    assertWithin(limits, "buses", grid.content.busCount, "The grid has # buses", "file");
    return grid;
  };
  if (!isFolder && !reuse) return insertGrid(context.store, { ...(await read()).content, ...kept, name });

  return allOrNothing(context.store, async (store) => {
    const stored = await claimGrid(store, { sha256: kept.sha256, name: isFolder ? undefined : name });
    if (stored) return stored;
    const { content, series } = await read();
    const grid = await insertGrid(store, { ...content, ...kept, name });
    await insertGridSeries(store, grid.id, series);
    return grid;
  });
}
