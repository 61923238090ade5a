import { isUtf8 } from "node:buffer";
import { UserError } from "../../userError.ts";

export interface DecodedText {
  /** With no byte-order mark, and every line ending in \n. */
  text: string;
  encoding: string;
  /** Nothing in the file says which legacy code page it uses, so letters outside ASCII may be wrong. */
  guessed: boolean;
}

const binaryFormats: [signature: string, remedy: string][] = [
  ["PK\x03\x04", "a zip archive or an Excel workbook (.xlsx), where text is needed"],
  [
    "\xd0\xcf\x11\xe0",
    "an Excel workbook in the old format (.xls), or one with a password: save it as .xlsx or CSV",
  ],
  ["\x1f\x8b", "compressed with gzip: unpack it first"],
  ["%PDF-", "a PDF: export its data as text"],
  ["PAR1\x15", "a Parquet file: export it as CSV"],
  ["\x89HDF", "an HDF5 or NetCDF file: export it as CSV"],
  ["CDF\x01", "a NetCDF file: export it as CSV"],
  ["CDF\x02", "a NetCDF file: export it as CSV"],
  ["MATLAB 5.0 MAT", "a MATLAB .mat file: save it as text, with savecase('name.m', mpc) for a grid"],
  ["MATLAB 7.3 MAT", "a MATLAB .mat file: save it as text, with savecase('name.m', mpc) for a grid"],
];

/** Decodes by the byte-order mark, else `encoding`, else as UTF-16 or UTF-8 where the bytes show it, else as Windows-1252. */
export function decodeText(bytes: Uint8Array, encoding?: string): DecodedText {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  const head = buffer.toString("latin1", 0, 512);
  const binary = binaryFormats.find(([signature]) => head.startsWith(signature));
  if (binary) throw new UserError(`The file is ${binary[1]}.`);

  const known = markedEncoding(head) ?? encoding ?? unmarkedUtf16(head) ?? (isUtf8(buffer) ? "utf-8" : null);
  const name = known ?? "windows-1252";
  let text = decode(buffer, name);
  if (text.includes("\r")) text = text.replace(/\r\r\n|\r\n?/g, "\n");
  // Files that were joined end to end keep a byte-order mark at each seam.
  if (text.includes("\ufeff")) text = text.replaceAll("\ufeff", "");
  text = withoutPadding(text);
  const nul = text.indexOf("\0");
  if (nul >= 0) {
    const line = lineAt(text, nul);
    throw new UserError(`The file is not text: line ${line} holds a zero byte.`, { line });
  }
  if (!/\S/.test(text)) throw new UserError("The file is empty.");
  return { text, encoding: name, guessed: known === null };
}

function markedEncoding(head: string): string | null {
  if (head.startsWith("\xff\xfe\0\0") || head.startsWith("\0\0\xfe\xff")) {
    throw new UserError("The file is in UTF-32: save it as UTF-8.");
  }
  if (head.startsWith("\xef\xbb\xbf")) return "utf-8";
  if (head.startsWith("\xff\xfe")) return "utf-16le";
  return head.startsWith("\xfe\xff") ? "utf-16be" : null;
}

/** Digits and punctuation in UTF-16 have a zero in every other byte. */
function unmarkedUtf16(head: string): string | null {
  let [evenZeros, oddZeros] = [0, 0];
  for (let i = 0; i + 1 < head.length; i += 2) {
    if (head[i] === "\0") evenZeros++;
    if (head[i + 1] === "\0") oddZeros++;
  }
  if (oddZeros - evenZeros > head.length / 4) return "utf-16le";
  return evenZeros - oddZeros > head.length / 4 ? "utf-16be" : null;
}

function decode(buffer: Buffer, encoding: string): string {
  try {
    const decoder = new TextDecoder(encoding);
    // Some Node releases decode Windows-1252 as Latin-1 unless it is streamed.
    if (decoder.encoding !== "windows-1252") return decoder.decode(buffer);
    return decoder.decode(buffer, { stream: true });
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    throw new UserError(
      `encoding ${JSON.stringify(encoding.slice(0, 40))} is unknown: use a name such as utf-8, windows-1251 or shift_jis.`,
      { field: "encoding" },
    );
  }
}

/** Loggers pad the last block with zeros, and DOS programs end a file with Ctrl-Z. */
function withoutPadding(text: string): string {
  let end = text.length;
  while (end > 0 && (text[end - 1] === "\0" || text[end - 1] === "\x1a")) end--;
  return text.slice(0, end);
}

function lineAt(text: string, position: number): number {
  let line = 1;
  for (let i = text.indexOf("\n"); i >= 0 && i < position; i = text.indexOf("\n", i + 1)) line++;
  return line;
}
