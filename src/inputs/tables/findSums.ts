import { Matrix, solve } from "ml-matrix";

/** Each part may be rounded to a whole MW, but not by more than this share of the sum. */
const roundingShare = 0.002;
/** Beyond this many columns, only a sum of all the others is sought. */
const maxRegressed = 60;

/** The places of the columns that are sums of two or more others, hour by hour: a system's total, or a region's. */
export function findSums(columns: number[][]): number[] {
  const sizes = columns.map((values) => values.reduce((sum, value) => sum + Math.abs(value), 0));
  const rising = [...columns.keys()].filter((k) => sizes[k] > 0).sort((a, b) => sizes[a] - sizes[b]);
  if (rising.length < 3) return [];
  const all = columns[0].map((_, hour) => columns.reduce((sum, values) => sum + values[hour], 0));
  const whole = rising.findLast((k) => isSum(columns[k], [all.map((sum, hour) => sum - columns[k][hour])]));
  if (whole !== undefined) return [whole];
  if (rising.length > maxRegressed) return [];

  // Least squares on the smaller columns gives a subtotal's parts a weight of 1 and the rest 0.
  const [parts, sums]: number[][] = [[], []];
  for (const k of rising) {
    const smaller = parts.map((part) => columns[part]);
    const canTell = smaller.length >= 2 && all.length >= smaller.length + 4;
    const weights = canTell
      ? solve(new Matrix(smaller).transpose(), Matrix.columnVector(columns[k]), true).getColumn(0)
      : [];
    const chosen = smaller.filter((_, i) => weights[i] > 0.5);
    const isSubtotal = [chosen, smaller].some(
      (some) =>
        some.length >= 2 &&
        isSum(columns[k], some) &&
        !some.some((part) => isProportional(part, columns[k], 1e-6) || isSum(columns[k], [part])),
    );
    (isSubtotal ? sums : parts).push(k);
  }
  return sums;
}

/** In nine hours of ten, as a file's own total may have a few faults. Hours of no output show nothing. */
export function isSum(total: number[], parts: number[][], share = roundingShare): boolean {
  let [agreeing, telling] = [0, 0];
  total.forEach((value, hour) => {
    const sum = parts.reduce((sum, part) => sum + part[hour], 0);
    if (value === 0 && sum === 0) return;
    telling++;
    if (Math.abs(value - sum) <= share * Math.abs(value)) agreeing++;
  });
  return telling > 0 && agreeing >= 0.9 * telling;
}

export function isProportional(a: number[], b: number[], share = roundingShare): boolean {
  const ratio = b.reduce((sum, value) => sum + value, 0) / a.reduce((sum, value) => sum + value, 0);
  return isSum(b, [a.map((value) => value * ratio)], share);
}
