import type { FileContent } from "../../formats/bytes/fileContent.ts";
import { type GridRow, insertGrid } from "../../store/catalogue/grids.ts";
import { assertUpload } from "../checks/assertUpload.ts";
import { assertName } from "../checks/labels.ts";
import { assertWithin } from "../checks/limits.ts";
import type { InputContext } from "../context.ts";

export async function importGrid(context: InputContext, name: string, file: FileContent): Promise<GridRow> {
  const { store, limits, requestThreads } = context;
  assertName(name, "name");
  assertUpload(limits, { file });
  const grid = await requestThreads.run("readGrid", file);
  assertWithin(limits, "buses", grid.busCount, "The grid has # buses", "file");
  return insertGrid(store, { ...grid, name });
}
