import { hash } from "node:crypto";
import { fileBytes } from "../../formats/bytes/fileContent.ts";
import { inFile, type NamedFile, normalPath } from "../../formats/bytes/fileTree.ts";
import { namedTables } from "../../formats/studyFile/namedTables.ts";
import type { StudyFile } from "../../formats/studyFile/studyFile.ts";
import { assertName } from "../../inputs/checks/labels.ts";
import { withContent } from "../../inputs/studyFile/upload.ts";
import { findBacktestFiles } from "../../store/backtests/backtests.ts";
import type { Store } from "../../store/connection/store.ts";
import { UserError } from "../../userError.ts";
import type { Runtime } from "../engine/runtime.ts";
import { openRequest } from "../study/startStudyFile.ts";

/** What a backtest keeps of its request. */
export interface BacktestFiles {
  study: NamedFile;
  files: NamedFile[];
}

export async function loadBacktestFiles(store: Store, id: string): Promise<BacktestFiles> {
  return JSON.parse(await findBacktestFiles(store, id));
}

/** Refuses what no date could mend, as far as that takes no reading of tables. */
export async function checkFiles(runtime: Runtime, given: BacktestFiles): Promise<StudyFile> {
  const opened = await openRequest(runtime, given);
  const { name = "", farms, scenarios, sources = [] } = opened.study;
  assertName(name, "name");
  const vendor = sources.findIndex(({ quantiles }) => quantiles);
  const key =
    (farms.length > 0 && "farms") ||
    (scenarios && "scenarios") ||
    (vendor >= 0 && `sources[${vendor}].quantiles`);
  if (key)
    throw UserError.about(
      key,
      "have no actuals to be held to: a backtest needs sources with forecast and actual",
    );
  for (const table of namedTables(opened.study)) withContent({ ...runtime, ...opened }, table);
  for (const { path, file } of given.files) inFile(path, () => fileBytes(file));
  return opened.study;
}

export function digestOf(from: string, study: NamedFile): string {
  return hash(
    "sha256",
    JSON.stringify([from, normalPath(study.path), hash("sha256", fileBytes(study.file))]),
  );
}

const FOLDER_SERIES = /^\W*Year\W+Month\W+Day\b/i;

/** GROWN is for series that have gained rows at their end, which leaves earlier days as they were. */
export function changeOf(
  study: StudyFile,
  stored: NamedFile[],
  given: NamedFile[],
): "SAME" | "GROWN" | "OTHER" {
  const tables = namedTables(study).map(({ reference }) => ({
    ...reference,
    file: normalPath(reference.file),
  }));
  const before = new Map(stored.map(({ path, file }) => [normalPath(path), file]));
  const changes = given.map(({ path, file }) => {
    const earlier = before.get(normalPath(path));
    if (!earlier) return "OTHER";
    const [old, now] = [fileBytes(earlier), fileBytes(file)];
    if (old.equals(now)) return "SAME";
    const uses = tables.filter((table) => table.file === normalPath(path));
    // A later peak would scale the earlier days too.
    const mayGrow =
      uses.length > 0
        ? uses.every((table) => !("normalise" in table && table.normalise === "TABLE_PEAK"))
        : FOLDER_SERIES.test(old.toString("utf8", 0, 100));
    const keepsLastRow = /[\r\n]/.test(now.toString("latin1", old.length - 1, old.length + 1));
    return mayGrow && keepsLastRow && old.equals(now.subarray(0, old.length)) ? "GROWN" : "OTHER";
  });
  if (given.length !== stored.length || changes.includes("OTHER")) return "OTHER";
  return changes.includes("GROWN") ? "GROWN" : "SAME";
}
