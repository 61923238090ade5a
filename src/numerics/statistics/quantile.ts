/** The p-quantile of one or more ascending values, linear between order statistics (Hyndman and Fan's type 7). */
export function quantileOfSorted(sorted: ArrayLike<number>, p: number): number {
  const position = p * (sorted.length - 1);
  const below = Math.floor(position);
  const above = Math.min(below + 1, sorted.length - 1);
  return sorted[below] + (position - below) * (sorted[above] - sorted[below]);
}

export function median(values: readonly number[]): number {
  return quantileOfSorted(Float64Array.from(values).sort(), 0.5);
}

/** Sums of weights are this far from exact at most, which must not move a quantile to the next value. */
const WEIGHT_ROUNDING = 1e-12;

/** The least of some ascending values at which their weights, which sum to `total`, reach a share p. */
export function weightedQuantile(
  sorted: ArrayLike<number>,
  weights: ArrayLike<number>,
  p: number,
  total = 1,
): number {
  let [place, held] = [0, weights[0]];
  while (place < sorted.length - 1 && (held < (p - WEIGHT_ROUNDING) * total || p === 1))
    held += weights[++place];
  return sorted[place];
}
