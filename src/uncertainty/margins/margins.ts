import { normalCdf } from "../../numerics/special/normalCdf.ts";
import { normalQuantile } from "../../numerics/special/normalQuantile.ts";

/**
 * Each hour's distribution, as the value that it takes at a standard normal score. The value is linear between the
 * scores listed, goes on as a straight line beyond them, and is then held within the bounds.
 */
export interface Margins {
  /** Two or more, rising. */
  scores: number[];
  /** By hour, then score. They never fall. */
  byHour: number[][];
  lowest: number;
  /** Null where there is no upper bound. */
  highest: number | null;
}

export function marginValue(margins: Margins, hour: number, score: number): number {
  const { scores, lowest, highest } = margins;
  const values = margins.byHour[hour];
  let k = 0;
  while (k < scores.length - 2 && score >= scores[k + 1]) k++;
  const value = values[k] + ((score - scores[k]) * (values[k + 1] - values[k])) / (scores[k + 1] - scores[k]);
  return Math.max(lowest, Math.min(highest ?? value, value));
}

/** Further out than this, a score says only that the value was a surprise, and would swamp a correlation. */
export const FARTHEST_SCORE = 4;

export function isCertain(margins: Margins, hour: number): boolean {
  return marginValue(margins, hour, -FARTHEST_SCORE) === marginValue(margins, hour, FARTHEST_SCORE);
}

/** The chances of less than `value`, and of no more than it. They differ at a value that has a mass, such as a bound. */
export function marginChances(margins: Margins, hour: number, value: number): [below: number, upTo: number] {
  if (value < margins.lowest) return [0, 0];
  if (value > (margins.highest ?? value)) return [1, 1];
  const [from, to] = scoresAt(margins, hour, value);
  return [normalCdf(from), normalCdf(to)];
}

/** The inverse of `marginValue`. A value that has a mass takes the middle of it. */
export function normalScore(margins: Margins, hour: number, value: number): number {
  const [from, to] = scoresAt(margins, hour, value);
  const score = from === to ? from : normalQuantile((normalCdf(from) + normalCdf(to)) / 2);
  return Math.max(-FARTHEST_SCORE, Math.min(FARTHEST_SCORE, score));
}

/** The scores between which the hour takes this value, or the nearest one within the bounds. */
function scoresAt(
  { scores, byHour, lowest, highest }: Margins,
  hour: number,
  given: number,
): [number, number] {
  const values = byHour[hour];
  const value = Math.max(lowest, Math.min(highest ?? given, given));
  const crossing = (passed: number): number => {
    const k = Math.max(0, Math.min(scores.length - 2, passed - 1));
    if (values[k + 1] === values[k]) return passed === 0 ? -Infinity : Infinity;
    return scores[k] + ((value - values[k]) * (scores[k + 1] - scores[k])) / (values[k + 1] - values[k]);
  };
  let below = 0;
  while (below < values.length && values[below] < value) below++;
  let upTo = below;
  while (upTo < values.length && values[upTo] === value) upTo++;
  return [value === lowest ? -Infinity : crossing(below), value === highest ? Infinity : crossing(upTo)];
}
