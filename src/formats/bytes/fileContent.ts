import { decodeBase64 } from "./decodeBase64.ts";

/** An uploaded file: one of the two. */
export interface FileContent {
  text?: string | null;
  base64?: string | null;
}

export function fileBytes({ text, base64 }: FileContent): Buffer {
  return base64 == null ? Buffer.from(text ?? "") : decodeBase64(base64, "file.base64");
}

/** Without decoding it. */
export function fileSizeBytes({ text, base64 }: FileContent): number {
  return base64 == null ? Buffer.byteLength(text ?? "") : Buffer.byteLength(base64, "base64");
}
