import { UserError } from "../../../userError.ts";
import { type DecodedText, decodeText } from "../../bytes/decodeText.ts";
import type { TableOptions } from "../cells/options.ts";
import { fromWasp } from "./fromWasp.ts";
import { readSheet } from "./readSheet.ts";
import { isZip } from "./unpackWorkbook.ts";
import { fromEpw, fromIsdRecords } from "./weatherFiles.ts";

/** Each gives CSV for a text of its format, and null for any other. */
const dialects = [fromEpw, fromIsdRecords, fromWasp];

/** A file as the text of a table. `isCsv` is set where it was written here, so that its delimiter needs no guess. */
export function tableText(
  bytes: Uint8Array,
  options: TableOptions,
  warnings: string[],
): DecodedText & { isCsv: boolean } {
  if (isZip(bytes))
    return { text: readSheet(bytes, options, warnings), encoding: "xlsx", guessed: false, isCsv: true };
  if (options.sheet !== undefined)
    throw UserError.about("sheet", "is for workbooks (.xlsx), and this file is not one.");
  const decoded = decodeText(bytes, options.encoding);
  for (const rewrite of dialects) {
    const text = rewrite(decoded.text);
    if (text !== null) return { ...decoded, text, isCsv: true };
  }
  return { ...decoded, isCsv: false };
}
