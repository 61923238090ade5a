/** Summed about the first value, so that equal values give back exactly that value. */
export function mean(values: ArrayLike<number>): number {
  let sum = 0;
  for (let i = 1; i < values.length; i++) sum += values[i] - values[0];
  return values[0] + sum / values.length;
}

/** With divisor n − 1, of two or more values. */
export function standardDeviation(values: ArrayLike<number>): number {
  const average = mean(values);
  let sum = 0;
  for (let i = 0; i < values.length; i++) sum += (values[i] - average) ** 2;
  return Math.sqrt(sum / (values.length - 1));
}

export function rootMeanSquare(values: ArrayLike<number>): number {
  let sum = 0;
  for (let i = 0; i < values.length; i++) sum += values[i] ** 2;
  return Math.sqrt(sum / values.length);
}

/** Deviations from the mean. Measuring from the first value makes them exactly 0 for a constant sample. */
export function centre(values: readonly number[]): number[] {
  const meanOffset = values.reduce((sum, value) => sum + (value - values[0]), 0) / values.length;
  return values.map((value) => value - values[0] - meanOffset);
}
