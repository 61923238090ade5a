import { UserError } from "../../userError.ts";

/** Node's decoder skips what it cannot read, which would turn a damaged upload into other data. */
export function decodeBase64(text: string, field: string): Buffer {
  const bytes = Buffer.from(text, "base64");
  if (bytes.toString("base64") === text) return bytes;
  const digits = text.replace(/\s+/g, "").replace(/={1,2}$/, "");
  if (/[^\w+/-]/.test(digits) || digits.length % 4 === 1) throw UserError.about(field, "is not valid base64");
  return bytes;
}
