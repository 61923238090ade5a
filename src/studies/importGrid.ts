import { type FileContent, fileSizeBytes } from "../formats/fileContent.ts";
import { type GridRow, insertGrid } from "../store/grids.ts";
import { assertName } from "./labels.ts";
import { assertWithin } from "./limits.ts";
import type { Runtime } from "./runtime.ts";

export async function importGrid(runtime: Runtime, name: string, file: FileContent): Promise<GridRow> {
  const { store, limits, requestThreads } = runtime;
  assertName(name, "name");
  assertWithin(limits, "uploadBytes", fileSizeBytes(file), "The file has # bytes", "file");
  const grid = await requestThreads.run("readGrid", file);
  assertWithin(limits, "buses", grid.busCount, "The grid has # buses", "file");
  return insertGrid(store, { ...grid, name });
}
