import type { FileContent } from "../formats/fileContent.ts";
import { type GridRow, insertGrid } from "../store/grids.ts";
import { assertUpload } from "./assertUpload.ts";
import { assertName } from "./labels.ts";
import { assertWithin } from "./limits.ts";
import type { Runtime } from "./runtime.ts";

export async function importGrid(runtime: Runtime, name: string, file: FileContent): Promise<GridRow> {
  const { store, limits, requestThreads } = runtime;
  assertName(name, "name");
  assertUpload(limits, { file });
  const grid = await requestThreads.run("readGrid", file);
  assertWithin(limits, "buses", grid.busCount, "The grid has # buses", "file");
  return insertGrid(store, { ...grid, name });
}
