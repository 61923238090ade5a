/** Pairs of about the same speed. */
export interface SpeedBin {
  speeds: number[];
  powers: number[];
  /** The power that a tenth of the pairs exceed: above outages and curtailment, and below stray readings. */
  envelope: number;
}

const BIN_WIDTH = 0.5;
const MIN_PAIRS_PER_BIN = 8;
/** No mean wind is faster; a larger number marks a missing value. */
const MAX_SPEED = 75;

/** Bins of 0.5 m/s, rising, with sparse ones joined to their neighbours. Pairs that cannot be readings are left out. */
export function speedBins(speeds: ArrayLike<number>, powers: ArrayLike<number>): SpeedBin[] {
  const cells = Array.from({ length: MAX_SPEED / BIN_WIDTH + 1 }, (): number[] => []);
  for (let i = 0; i < speeds.length; i++) {
    if (speeds[i] >= 0 && speeds[i] <= MAX_SPEED && Number.isFinite(powers[i])) {
      cells[Math.round(speeds[i] / BIN_WIDTH)].push(i);
    }
  }
  const groups: number[][] = [[]];
  for (const cell of cells) {
    const last = groups.length - 1;
    if (groups[last].length < MIN_PAIRS_PER_BIN) groups[last] = groups[last].concat(cell);
    else groups.push(cell);
  }
  // Too few for a bin, but the fastest winds are the only evidence of the cut-out.
  if (groups.length > 1 && groups[groups.length - 1].length < MIN_PAIRS_PER_BIN) {
    const [before, leftover] = groups.splice(-2);
    groups.push(before.concat(leftover));
  }
  return groups
    .filter((group) => group.length > 0)
    .map((group) => {
      const binPowers = group.map((i) => powers[i]);
      const sorted = Float64Array.from(binPowers).sort();
      return {
        speeds: group.map((i) => speeds[i]),
        powers: binPowers,
        envelope: sorted[Math.floor(0.9 * (sorted.length - 1))],
      };
    });
}
