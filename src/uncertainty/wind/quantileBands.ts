import { bisect } from "../../numerics/bisect.ts";
import { normalCdf } from "../../numerics/special/normalCdf.ts";
import { normalQuantile } from "../../numerics/special/normalQuantile.ts";
import { UserError } from "../../userError.ts";
import { hourlyDeviations, type KlModel, logSpeedQuantiles } from "../kl/klModel.ts";
import { marginChances } from "../margins/margins.ts";
import { compilePowerCurve, type PowerCurve } from "./power/powerCurve.ts";

/** Each hour's own p-quantile. A band is not a scenario: no one day need follow it. */
export interface QuantileBand {
  p: number;
  /** In m/s, by hour. */
  speeds: number[];
  /** Of capacity, by hour; null without a power curve. */
  powerFractions: number[] | null;
}

const MAX_BANDS = 101;

/** The exact quantiles of the model as truncated. */
export function quantileBands(
  model: KlModel,
  probabilities: readonly number[],
  powerCurve?: PowerCurve,
): QuantileBand[] {
  assertProbabilities(probabilities);
  const quantileAt = logSpeedQuantiles(model);
  const powerCdfs = powerCurve && powerDistributions(powerCurve, model);
  return probabilities.map((p) => ({
    p,
    speeds: model.meanLogSpeed.map((_, hour) => Math.exp(quantileAt(hour, normalQuantile(p)))),
    powerFractions:
      powerCdfs?.map((cdf) => (cdf(0) >= p ? 0 : bisect((level) => cdf(level) >= p, 0, 1))) ?? null,
  }));
}

export function assertProbabilities(probabilities: readonly number[]): void {
  if (probabilities.length > MAX_BANDS) {
    throw new UserError(`probabilities takes at most ${MAX_BANDS} values, not ${probabilities.length}.`, {
      field: "probabilities",
    });
  }
  const bad = probabilities.findIndex((p) => !(p > 0 && p < 1));
  if (bad >= 0) {
    throw new UserError(`probabilities[${bad}] must be above 0 and below 1, not ${probabilities[bad]}.`, {
      field: `probabilities[${bad}]`,
    });
  }
}

/**
 * Each hour's distribution function of power. A storm gives as little as a calm, so it is not the distribution
 * of speed carried through the curve; it is summed over the curve's intervals, each of which is monotone.
 */
function powerDistributions(powerCurve: PowerCurve, model: KlModel): ((level: number) => number)[] {
  const { speed, fraction } = powerCurve;
  const curve = compilePowerCurve(powerCurve);
  const { margins } = model;
  const sigmas = hourlyDeviations(model);
  return model.meanLogSpeed.map((mean, hour) => {
    if (sigmas[hour] === 0) {
      // A forecast that sits on a knot, such as the cut-out, must not be rounded off it.
      const certain = curve.fraction(speed.find((knot) => Math.log(knot) === mean) ?? Math.exp(mean));
      return (level: number): number => (level >= certain ? 1 : 0);
    }
    const speedCdf = (value: number): number =>
      margins
        ? marginChances(margins, hour, Math.log(value))[1]
        : normalCdf((Math.log(value) - mean) / sigmas[hour]);
    const atKnots = speed.map(speedCdf);
    return (level: number): number => {
      let above = 0;
      for (let i = 1; i < speed.length; i++) {
        const [low, high] = fraction[i - 1] <= fraction[i] ? [i - 1, i] : [i, i - 1];
        if (fraction[high] <= level) continue;
        const atCrossing =
          fraction[low] >= level
            ? atKnots[low]
            : speedCdf(bisect((value) => curve.fraction(value) > level, speed[low], speed[high]));
        above += Math.abs(atKnots[high] - atCrossing);
      }
      return 1 - above;
    };
  });
}
