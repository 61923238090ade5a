import { mean } from "./statistics/sampleMoments.ts";

/** y ≈ coefficient · x^−rate. */
export interface PowerLaw {
  rate: number;
  coefficient: number;
}

/** Least squares on log-log axes, over the pairs with y > 0. Null unless they have two different x. */
export function fitPowerLaw(pairs: { x: number; y: number }[]): PowerLaw | null {
  const logs = pairs.filter(({ y }) => y > 0).map(({ x, y }) => ({ x: Math.log(x), y: Math.log(y) }));
  if (logs.every(({ x }) => x === logs[0].x)) return null;
  const [meanX, meanY] = [mean(logs.map(({ x }) => x)), mean(logs.map(({ y }) => y))];
  const rate =
    -mean(logs.map(({ x, y }) => (x - meanX) * (y - meanY))) / mean(logs.map(({ x }) => (x - meanX) ** 2));
  const coefficient = Math.exp(meanY + rate * meanX);
  return Number.isFinite(coefficient) ? { rate, coefficient } : null;
}
