import { normalQuantile } from "../../../numerics/special/normalQuantile.ts";
import { mean } from "../../../numerics/statistics/sampleMoments.ts";
import { type KlModel, logSpeedQuantiles } from "../../kl/klModel.ts";
import { compilePowerCurve, type PowerCurve } from "../power/powerCurve.ts";
import type { WindDay } from "./windDay.ts";

export interface SpeedFigures {
  capacityFactor: number;
  /** In m/s: the highest measured, or the model's speed that is as rare in its worst hour. */
  topSpeed: number;
}

/** For a site with no curve: cubic from cut-in at 3 m/s to rated power at 12, with cut-out at 25. */
const SPEEDS = [3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 25];
const GENERIC_CURVE = {
  speed: SPEEDS,
  fraction: SPEEDS.map((v) => Math.min(1, (v ** 3 - 27) / (12 ** 3 - 27))),
};
const SCORES = Array.from({ length: 1000 }, (_, i) => normalQuantile((i + 0.5) / 1000));

/** What a model gives, beside what the days that it was fitted to gave. */
export function compareWithDays(
  model: KlModel,
  days: readonly WindDay[],
  powerCurve: PowerCurve = GENERIC_CURVE,
): { modelled: SpeedFigures; measured: SpeedFigures } {
  const { fraction } = compilePowerCurve(powerCurve);
  const quantileAt = logSpeedQuantiles(model);
  const atScore = (score: number): number[] =>
    model.meanLogSpeed.map((_, hour) => Math.exp(quantileAt(hour, score)));
  const speeds = days.flatMap((day) => day.speeds);
  return {
    modelled: {
      capacityFactor: mean(SCORES.flatMap(atScore).map(fraction)),
      topSpeed: Math.max(...atScore(-normalQuantile(1 / (days.length + 1)))),
    },
    measured: {
      capacityFactor: mean(speeds.map(fraction)),
      topSpeed: speeds.reduce((most, speed) => Math.max(most, speed)),
    },
  };
}
