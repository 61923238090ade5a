import { median } from "../../../numerics/statistics/quantile.ts";
import { UserError } from "../../../userError.ts";
import { findCutOut } from "./findCutOut.ts";
import { findSetPoints } from "./findSetPoints.ts";
import { normalOperation, STOPPED } from "./normalOperation.ts";
import type { PowerCurve } from "./powerCurve.ts";
import { type Knot, refuseFit, robustTop, shapeCurve } from "./shapeCurve.ts";
import { type SpeedBin, speedBins } from "./speedBins.ts";

export interface PowerScatter {
  /** In m/s. A pair with NaN in it is passed over. */
  speeds: ArrayLike<number>;
  /** In any one unit. */
  powers: ArrayLike<number>;
  /** Overrides the cut-out that the data show, or stands in where they show none. */
  cutOutSpeed?: number;
}

export interface PowerCurveFit {
  /** As fractions of `ratedPower`. */
  powerCurve: PowerCurve;
  /** The level at which output flattens, in the unit of the powers. */
  ratedPower: number;
  cutOutSpeed: number;
  /** Pairs in normal operation. The rest are outages, curtailment, stray readings and winds beyond the cut-out. */
  pairsUsed: number;
  warnings: string[];
}

const MIN_PAIRS = 100;
const FEW_PAIRS = 2000;
const USUAL_CUT_OUT = 25;

/** A power curve from measured pairs: bin by speed, set outages and curtailment aside, and join the bins' medians. */
export function fitPowerCurve({ speeds, powers, cutOutSpeed: givenCutOut }: PowerScatter): PowerCurveFit {
  if (speeds.length !== powers.length)
    refuseFit(`there are ${speeds.length} speeds but ${powers.length} powers`);
  const bins = speedBins(speeds, powers);
  const pairCount = bins.reduce((sum, bin) => sum + bin.speeds.length, 0);
  if (pairCount < MIN_PAIRS)
    refuseFit(`it needs ${MIN_PAIRS} pairs of speed and power, and there are ${pairCount}`);
  const fullPower = robustTop(bins.map((bin) => bin.envelope));
  if (!(fullPower > 0)) refuseFit("the power is hardly ever above 0");

  const outageShare = median(
    bins.filter((bin) => bin.envelope > 0.3 * fullPower).map((bin) => shareBelow(bin, STOPPED * fullPower)),
  );
  const seenCutOut = findCutOut(bins, 0.05 * fullPower, outageShare);
  const highWindBins = bins.filter((bin) => bin.envelope > 0.8 * fullPower);
  const points = normalOperation(bins, {
    fullPower,
    outageShare,
    isSetPoint: findSetPoints(highWindBins, fullPower),
    cutOutSpeed: seenCutOut ?? Number.POSITIVE_INFINITY,
  });
  const { ratedPower, knots } = shapeCurve(points);

  const fastest = bins[bins.length - 1].speeds.reduce((a, b) => Math.max(a, b));
  const lastSpeed = knots[knots.length - 1].speed;
  const cutOutSpeed =
    givenCutOut ?? seenCutOut ?? Math.max(USUAL_CUT_OUT, lastSpeed, fastestRunning(bins, fullPower));
  const ratedSpeed = (knots.find(({ fraction }) => fraction === 1) as Knot).speed;
  if (!(Number.isFinite(cutOutSpeed) && cutOutSpeed >= ratedSpeed)) {
    throw new UserError(
      `cutOutSpeed must be at least ${ratedSpeed.toFixed(1)} m/s, where the data reach rated power, not ${cutOutSpeed}.`,
      { field: "cutOutSpeed" },
    );
  }
  const running = knots.filter(({ speed }) => speed < cutOutSpeed - 0.01);
  const lastFraction = cutOutSpeed < ratedSpeed + 0.02 ? 1 : running[running.length - 1].fraction;

  const pairsUsed = points.reduce((sum, point) => sum + point.pairs, 0);
  const warnings: string[] = [];
  if (givenCutOut === undefined && seenCutOut === null) {
    warnings.push(
      `The data show no cut-out up to their fastest wind, ${fastest.toFixed(1)} m/s, so ${cutOutSpeed.toFixed(1)} m/s is assumed; give cutOutSpeed to change it.`,
    );
  }
  if (pairCount < FEW_PAIRS) {
    warnings.push(`${pairCount} pairs are few: the curve may be off by several percent of rated power.`);
  }
  if (pairsUsed < pairCount / 2) {
    warnings.push(
      `Only ${pairsUsed} of ${pairCount} pairs look like normal operation; check the curve against the data.`,
    );
  }
  const powerCurve = {
    speed: [...running.map((knot) => knot.speed), cutOutSpeed],
    fraction: [...running.map((knot) => knot.fraction), lastFraction],
  };
  return { powerCurve, ratedPower, cutOutSpeed, pairsUsed, warnings };
}

function shareBelow({ powers }: SpeedBin, level: number): number {
  return powers.filter((power) => power < level).length / powers.length;
}

function fastestRunning(bins: SpeedBin[], fullPower: number): number {
  const { speeds, powers } = bins[bins.length - 1];
  return speeds.reduce(
    (fastest, speed, i) => (powers[i] > fullPower / 2 ? Math.max(fastest, speed) : fastest),
    0,
  );
}
