/** Null where either sample is constant. */
export function pearsonCorrelation(x: readonly number[], y: readonly number[]): number | null {
  const dx = centre(x);
  const dy = centre(y);
  const scale = Math.sqrt(dot(dx, dx) * dot(dy, dy));
  return scale > 0 ? Math.max(-1, Math.min(1, dot(dx, dy) / scale)) : null;
}

/** Deviations from the mean. Measuring from the first value makes them exactly 0 for a constant sample. */
export function centre(values: readonly number[]): number[] {
  const meanOffset = values.reduce((sum, value) => sum + (value - values[0]), 0) / values.length;
  return values.map((value) => value - values[0] - meanOffset);
}

export function dot(x: readonly number[], y: readonly number[]): number {
  return x.reduce((sum, value, i) => sum + value * y[i], 0);
}
