import type { DecimalMark } from "./options.ts";

const plain = /^[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?$/i;
const written: Record<DecimalMark, RegExp> = {
  POINT:
    /^[-+]?(?:\d+|[1-9]\d{0,2}(?:[,'’ \u00a0\u202f\u2009]\d{3})+|[1-9]\d?(?:,\d\d)+,\d{3})?(?:\.\d*)?(?:e[-+]?\d+)?$/i,
  COMMA: /^[-+]?(?:\d+|[1-9]\d{0,2}(?:[.'’ \u00a0\u202f\u2009]\d{3})+)?(?:,\d*)?(?:e[-+]?\d+)?$/i,
};
const missing =
  /^(?:|[-–—?*/.]+|#?n\/?a|n\.a\.|n\/[de]|[-+]?nan|nat|<na>|null|none|nil|missing|no ?data|m{1,2}|\\n|[-+]?inf(?:inity)?|#[a-z/0]+[!?]|#nv)$/i;

/** No number or stamp is longer, so longer cells need no look. */
export const maxValueLength = 80;

/** NaN unless the whole text is a number with this decimal mark, its thousands grouped or not. */
export function parseNumber(text: string, mark: DecimalMark): number {
  if (text.length > maxValueLength) return Number.NaN;
  if (mark === "POINT" && plain.test(text)) return Number(text);
  if (mark === "COMMA" && /^-?\d+(?:,\d+)?$/.test(text)) return Number(text.replace(",", "."));
  const signed = text.replace(/^[−–]/, "-");
  if (!written[mark].test(signed) || !/\d/.test(signed)) return Number.NaN;
  return Number(
    mark === "POINT"
      ? signed.replace(/[^-+\d.e]/gi, "")
      : signed.replace(/[^-+\d,e]/gi, "").replace(",", "."),
  );
}

/** For numbers that never reach a thousand, or are never grouped: either mark is the decimal one. */
export function parseUngrouped(text: string): number {
  return parseNumber(text.includes(",") ? text.replace(",", ".") : text, "POINT");
}

/** The one decimal mark with which a text is a number, if there is only one. */
export function markShownBy(text: string): DecimalMark | null {
  const [point, comma] = [parseNumber(text, "POINT"), parseNumber(text, "COMMA")];
  if (Number.isNaN(point) === Number.isNaN(comma)) return null;
  return Number.isNaN(comma) ? "POINT" : "COMMA";
}

export function isMissingMarker(text: string): boolean {
  return text.length <= maxValueLength && missing.test(text);
}
