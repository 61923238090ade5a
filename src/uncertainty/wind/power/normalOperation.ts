import { median, quantileOfSorted } from "../../../numerics/statistics/quantile.ts";
import type { SpeedBin } from "./speedBins.ts";

/** The middle of one bin's pairs in normal operation. */
export interface OperatingPoint {
  speed: number;
  power: number;
  pairs: number;
}

export interface Faults {
  fullPower: number;
  /** The share of all pairs in which the plant is down whatever the wind. */
  outageShare: number;
  isSetPoint(power: number): boolean;
  cutOutSpeed: number;
}

/** As fractions of full power. */
export const STOPPED = 0.02;
const MIN_SPREAD = 0.005;
/** The median of a half-normal, in standard deviations. */
const HALF_NORMAL_MEDIAN = 0.6745;
/** Output is capped, so nearing the cap a cluster's upper half is squashed and the bin before is the better guide. */
const SPREAD_CARRIED = 0.7;
const MIN_PAIRS = 3;
const MAX_SHIFTS = 100;

/** One point for each bin that has pairs in normal operation. */
export function normalOperation(bins: SpeedBin[], faults: Faults): OperatingPoint[] {
  const stoppedBelow = STOPPED * faults.fullPower;
  const points: OperatingPoint[] = [];
  let spread = 0;
  for (const { speeds, powers } of bins) {
    let outages = Math.round(faults.outageShare * powers.length);
    const usable = [...powers.keys()].filter((i) => {
      if (speeds[i] > faults.cutOutSpeed || faults.isSetPoint(powers[i])) return false;
      return !(powers[i] <= MIN_SPREAD * faults.fullPower && outages-- > 0);
    });
    if (usable.length < MIN_PAIRS) continue;

    const sorted = Float64Array.from(usable, (i) => powers[i]).sort();
    const minSpread = Math.max(MIN_SPREAD * faults.fullPower, SPREAD_CARRIED * spread);
    const cluster = uppermostCluster(sorted, minSpread);
    // Around cut-in most pairs are rightly near 0, and the few above them are not a cluster of their own.
    const isCalm = quantileOfSorted(sorted, 0.5) < stoppedBelow && cluster.centre < 5 * stoppedBelow;
    const kept = isCalm
      ? usable
      : usable.filter((i) => powers[i] >= cluster.low && powers[i] <= cluster.high);
    spread = isCalm ? 0 : cluster.spread;
    points.push({
      speed: median(kept.map((i) => speeds[i])),
      power: isCalm ? quantileOfSorted(sorted, 0.5) : cluster.centre,
      pairs: kept.length,
    });
  }
  return points;
}

interface Cluster {
  centre: number;
  spread: number;
  low: number;
  high: number;
}

/**
 * Outages and curtailment only ever lower power, so normal operation is the uppermost cluster, even where it is
 * the minority, and its upper half is clean. From near the top, take the spread from the values above the centre
 * and move the centre to the median of those within reach, until it settles.
 */
function uppermostCluster(sorted: Float64Array, minSpread: number): Cluster {
  const start = sorted[Math.floor(0.9 * (sorted.length - 1))];
  let cluster: Cluster = { centre: start, spread: minSpread, low: start, high: start };
  for (let shift = 0; shift < MAX_SHIFTS; shift++) {
    const { centre } = cluster;
    const upperHalf = sorted.subarray(countBelow(sorted, centre));
    const spread = Math.max(minSpread, (quantileOfSorted(upperHalf, 0.5) - centre) / HALF_NORMAL_MEDIAN);
    const low = centre - 2.5 * spread;
    const high = centre + 3.5 * spread;
    const within = sorted.subarray(countBelow(sorted, low), countBelow(sorted, high));
    if (within.length === 0) break;
    cluster = { centre: quantileOfSorted(within, 0.5), spread, low, high };
    if (cluster.centre >= centre) break;
  }
  return cluster;
}

function countBelow(sorted: Float64Array, value: number): number {
  let low = 0;
  let high = sorted.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (sorted[middle] < value) low = middle + 1;
    else high = middle;
  }
  return low;
}
