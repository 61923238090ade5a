import type { SpeedBin } from "./speedBins.ts";

const CELLS = 100;
const MIN_SHARE = 0.02;
const PEAK_RATIO = 3;

/**
 * A test for powers at which the plant was held by curtailment. They show as sharp peaks below full output in the
 * histogram of power at high winds. Where the curve passes through such a level, only this tells the two apart.
 */
export function findSetPoints(highWindBins: SpeedBin[], fullPower: number): (power: number) => boolean {
  const cellOf = (power: number): number => Math.round((CELLS * power) / fullPower);
  const counts = new Map<number, number>();
  let total = 0;
  for (const { powers } of highWindBins) {
    total += powers.length;
    for (const power of powers) counts.set(cellOf(power), (counts.get(cellOf(power)) ?? 0) + 1);
  }
  const around = (cell: number): number =>
    [-1, 0, 1].reduce((sum, step) => sum + (counts.get(cell + step) ?? 0), 0);

  const held = new Set<number>();
  for (let cell = 5; cell <= 0.9 * CELLS; cell++) {
    const background = Math.max(2, around(cell - 5), around(cell + 5));
    const isPeak = around(cell) > Math.max(MIN_SHARE * total, PEAK_RATIO * background);
    if (isPeak && (counts.get(cell) ?? 0) > background / 2) held.add(cell);
  }
  return (power: number): boolean => held.has(cellOf(power));
}
