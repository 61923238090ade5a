import { decodeText } from "../bytes/decodeText.ts";
import { parseMatpower } from "../matpower/parseMatpower.ts";
import { parsePglibUc } from "../pglibUc/parsePglibUc.ts";
import type { GridFile } from "../system/gridFile.ts";

/** A grid in one file: pglib-uc's JSON, or a MATPOWER case. */
export function parseGridFile(bytes: Uint8Array): GridFile {
  const { text } = decodeText(bytes);
  return /^\s*\{/.test(text)
    ? parsePglibUc(text)
    : { format: "MATPOWER", series: [], ...parseMatpower(bytes) };
}
