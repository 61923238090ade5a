/**
 * The size at which an error that falls as 1/√n should meet its target, with a margin: stopping at the first
 * lucky error bar would make bars too short. A rough first guess is not trusted beyond eight times the size.
 */
export function nextSampleSize(size: number, error: number, target: number): number {
  const growth = target > 0 ? 1.3 * (error / target) ** 2 : 8;
  return Math.ceil(size * Math.max(1.5, Math.min(8, growth)));
}
