import { distance } from "fastest-levenshtein";
import { excerpt } from "../bytes/fileError.ts";

export const MAX_NAME_LENGTH = 500;

/** `. Did you mean "x"?` if one of the known words is near enough to be what was meant, and otherwise nothing. */
export function suggest(typed: string, known: string[]): string {
  const word = typed.slice(0, 100).toLowerCase();
  const gapTo = (other: string): number =>
    word.length > 3 && other.toLowerCase().startsWith(word) ? 1 : distance(word, other.toLowerCase());
  const [nearest] = known.map((other) => ({ other, gap: gapTo(other) })).sort((a, b) => a.gap - b.gap);
  return nearest && nearest.gap <= Math.max(2, word.length / 3)
    ? `. Did you mean ${excerpt(nearest.other)}?`
    : "";
}
