/** B_2k / (2k(2k − 1)) for k = 6 down to 1. */
const STIRLING_SERIES = [-691 / 360360, 1 / 1188, -1 / 1680, 1 / 1260, -1 / 360, 1 / 12];
const SERIES_FROM = 15;

/**
 * log(Γ(x)·eˣ/xˣ) for x > 0. Leaving out the part of Γ that grows fastest keeps full precision where
 * log Γ(x) would be the difference of huge numbers.
 */
export function logScaledGamma(x: number): number {
  if (x < SERIES_FROM) {
    // Γ(x) = Γ(x + 1)/x.
    return logScaledGamma(x + 1) + (x + 1) * (Math.log1p(x) - Math.log(x)) - 1;
  }
  const series = STIRLING_SERIES.reduce((sum, coefficient) => sum / (x * x) + coefficient, 0);
  return 0.5 * Math.log((2 * Math.PI) / x) + series / x;
}
