import { type FileContent, fileSizeBytes } from "../../formats/bytes/fileContent.ts";
import { tooLarge } from "../../formats/bytes/fileError.ts";
import { namedTables } from "../../formats/studyFile/namedTables.ts";
import { count } from "../../formats/text/numbers.ts";
import { assertQuantileCount } from "../../uncertainty/sources/model/quantileMargins.ts";
import { assertProblemSize } from "../checks/assertProblemSize.ts";
import { assertWithin } from "../checks/limits.ts";
import { findFile, type Upload } from "./upload.ts";

/** Enough for both bounds of as many profiles as the default allows. */
const MAX_TABLE_MENTIONS = 25_000;
/** A table is read for each key that names it, so a small upload could otherwise ask for days of reading. */
const MAX_REREADS = 64;

/** The refusals that come before any table is read. */
export function assertStudySize(upload: Pick<Upload, "study" | "files" | "limits">): void {
  const { study, limits } = upload;
  assertProblemSize(limits, study);
  assertWithin(limits, "hours", study.hours ?? 0, "The horizon is # hours", "hours");
  for (const [i, { quantiles }] of (study.sources ?? []).entries())
    if (quantiles) assertQuantileCount(quantiles.length, `sources[${i}].quantiles`);

  // A study file of 1.0.0 may name any number of tables under `loads` and `farms`.
  const mentions = namedTables({ ...study, loads: [], farms: [] });
  if (mentions.length > MAX_TABLE_MENTIONS)
    throw tooLarge(
      `The study file names ${count(mentions.length)} tables; the most is ${count(MAX_TABLE_MENTIONS)}`,
    );
  const timesNamed = new Map<FileContent, number>();
  for (const { reference } of mentions) {
    const file = findFile(upload, reference.file);
    if (file) timesNamed.set(file, (timesNamed.get(file) ?? 0) + 1);
  }
  const bytes = [...timesNamed].reduce((sum, [file, times]) => sum + times * fileSizeBytes(file), 0);
  const most = MAX_REREADS * limits.uploadBytes;
  if (bytes > most)
    throw tooLarge(
      `The study file's tables, each counted as often as it is named, have ${count(bytes)} bytes; the most is ${count(most)}. Split a table that many keys name`,
    );
}
