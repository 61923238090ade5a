import type { SpeedBin } from "./speedBins.ts";

/** A stop at a lower speed than this is an outage. */
const LOWEST_CUT_OUT = 15;
/** Hourly means and restart delays blur the cut-out, so some pairs beyond it still show power. */
const STOPPED_SHARE_BEYOND = 0.9;
/** Three stopped pairs at the very top of a record with few outages are just enough. */
const MIN_LOG_LIKELIHOOD_RATIO = 8;

/**
 * The speed above which the plant is stopped, or null if the record shows none. It is the most likely point at
 * which the share of stopped pairs changes from that of ordinary outages to nearly all.
 */
export function findCutOut(bins: SpeedBin[], stoppedBelow: number, outageShare: number): number | null {
  const share = Math.min(0.8, Math.max(0.02, outageShare));
  const ifStopped = Math.log(STOPPED_SHARE_BEYOND / share);
  const ifRunning = Math.log((1 - STOPPED_SHARE_BEYOND) / (1 - share));

  const evidenceBySpeed = new Map<number, number>();
  for (const { speeds, powers } of bins) {
    speeds.forEach((speed, i) => {
      if (speed < LOWEST_CUT_OUT - 1) return;
      const evidence = powers[i] < stoppedBelow ? ifStopped : ifRunning;
      evidenceBySpeed.set(speed, (evidenceBySpeed.get(speed) ?? 0) + evidence);
    });
  }
  const falling = Float64Array.from(evidenceBySpeed.keys()).sort().reverse();

  let cutOut: number | null = null;
  let best = MIN_LOG_LIKELIHOOD_RATIO;
  let total = 0;
  for (let i = 0; i + 1 < falling.length && falling[i] >= LOWEST_CUT_OUT; i++) {
    total += evidenceBySpeed.get(falling[i]) as number;
    if (total > best) {
      best = total;
      cutOut = (falling[i] + falling[i + 1]) / 2;
    }
  }
  return cutOut;
}
