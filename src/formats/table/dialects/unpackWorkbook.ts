import { createRequire } from "node:module";
import type AdmZip from "adm-zip";
import { UserError } from "../../../userError.ts";
import { tooLarge } from "../../bytes/fileError.ts";
import { count } from "../../text/numbers.ts";

/** A cell takes about 40 bytes of XML, so this is over a million cells. */
const maxUnpackedBytes = 64 * 2 ** 20;
const maxParts = 5000;

export function isZip(bytes: Uint8Array): boolean {
  return bytes[0] === 0x50 && bytes[1] === 0x4b && bytes[2] === 3 && bytes[3] === 4;
}

/**
 * The XML of a workbook, in an archive with no compression. The spreadsheet library inflates without bound, whereas
 * adm-zip stops at each part's declared size, so the sum of those is a true bound.
 */
export function unpackWorkbook(bytes: Uint8Array): Buffer {
  const Zip: typeof AdmZip = createRequire(import.meta.url)("adm-zip");
  const packed = new Zip(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength));
  if (packed.getEntryCount() > maxParts) throw workbookTooLarge(`has over ${count(maxParts)} parts`);
  const parts = packed.getEntries().filter(({ entryName }) => /\.(?:xml|rels)$/i.test(entryName));
  if (!parts.some(({ entryName }) => /^xl[\\/]workbook\.xml$/i.test(entryName)))
    throw new UserError(
      "The file is a zip archive, and not an Excel workbook (.xlsx): unpack it, or save the sheet as .xlsx or CSV.",
    );
  const size = parts.reduce((sum, { header }) => sum + Math.max(header.size, header.compressedSize), 0);
  if (size > maxUnpackedBytes)
    throw workbookTooLarge(`unpacks to ${count(size)} bytes, and the limit is ${count(maxUnpackedBytes)}`);
  const unpacked = new Zip();
  let [sheets, largest] = [0, 0];
  for (const part of parts) {
    const xml = part.getData().toString("latin1");
    sheets += xml.match(/<(?:\w+:)?sheet\s/g)?.length ?? 0;
    largest = Math.max(largest, xml.length);
    // The library makes a cell for each that a link covers, which may be whole columns.
    const plain = Buffer.from(xml.replace(/<(?:\w+:)?hyperlink\s/g, "<link "), "latin1");
    unpacked.addFile(part.entryName, plain).header.method = 0;
  }
  // Nothing stops every sheet from naming the same part.
  if (sheets > maxParts || sheets * largest > 8 * maxUnpackedBytes)
    throw workbookTooLarge(`has ${count(sheets)} sheets, too many for its size`);
  return unpacked.toBuffer();
}

function workbookTooLarge(fact: string): UserError {
  return tooLarge(`The workbook ${fact}: save the sheet as CSV.`);
}
