import { dotInOrder } from "../../../numerics/linear/dot.ts";
import { eigenpairs } from "../../../numerics/linear/eigenpairs.ts";
import { centre } from "../../../numerics/statistics/sampleMoments.ts";
import { UserError } from "../../../userError.ts";
import { HOURS_PER_DAY } from "../../hoursPerDay.ts";
import { type KlModel, logSpeed } from "../../kl/klModel.ts";
import { type Truncation, truncateKlModel } from "../../kl/truncation.ts";
import { type Margins, marginValue, normalScore } from "../../margins/margins.ts";
import { sampleQuantiles, TABLE_SCORES } from "../../margins/sampleQuantiles.ts";
import { logSpeedsByHour, type WindDay } from "./windDay.ts";

/** An eigenvalue this far below the largest is rounding noise. */
const NOISE = 1e-13;

/** Normal scores let no speed pass the highest measured by more than this factor. */
const SPEED_HEADROOM = 1.2;

/** What is expanded: the logarithm of speed, or its normal score among the speeds measured at that hour of the day. */
export type SpeedTransform = "LOGARITHM" | "NORMAL_SCORES";

export function transformOf({ margins }: KlModel): SpeedTransform {
  return margins ? "NORMAL_SCORES" : "LOGARITHM";
}

/** The KL expansion of measured days, from their sample covariance with divisor n − 1. */
export function empiricalKlModel(
  days: readonly WindDay[],
  options: Truncation & { transform?: SpeedTransform } = {},
): KlModel {
  const model = truncateKlModel(expandDays(days, options.transform), options);
  const asked = model.eigenvalues.length;
  if (asked >= days.length) {
    throw new UserError(
      `${asked} modes need at least ${asked + 1} complete days, but there are ${days.length}: ask for fewer modes or choose more months.`,
      { field: "modes" },
    );
  }
  const varying = model.spectrum.filter((eigenvalue) => eigenvalue > 0).length;
  if (varying === 0)
    throw new UserError(`All ${days.length} days have the same speeds, so there are no modes.`);
  if (asked > varying) {
    throw new UserError(`modes is ${asked}, but the ${days.length} days vary in only ${varying}.`, {
      field: "modes",
    });
  }
  return model;
}

/** A day's ξ, one for each mode kept. Over the days that the model was fitted to, each has mean 0 and variance 1. */
export function projectDay(model: KlModel, speeds: readonly number[]): number[] {
  return modeAmplitudes(model, speeds).map((amplitude, k) => amplitude / Math.sqrt(model.eigenvalues[k]));
}

/**
 * The speeds of one of the days, from the first `modes` modes of them all, whatever a model keeps: 0 modes give
 * the mean day, and 24 give the day itself with its calms floored.
 */
export function rebuildDay(
  days: readonly WindDay[],
  date: string,
  modes: number,
  transform?: SpeedTransform,
): number[] {
  if (!(Number.isInteger(modes) && modes >= 0 && modes <= HOURS_PER_DAY)) {
    throw new UserError(`modes must be a whole number from 0 to ${HOURS_PER_DAY}, not ${modes}.`, {
      field: "modes",
    });
  }
  const day = days.find((candidate) => candidate.date === date);
  if (day === undefined) {
    throw new UserError(`${JSON.stringify(date)} is not one of the model's ${days.length} complete days.`, {
      field: "date",
    });
  }
  const expansion = expandDays(days, transform);
  const { meanLogSpeed, margins } = expansion;
  const amplitudes = modeAmplitudes(expansion, day.speeds).slice(0, modes);
  const sumFrom = (start: number, hour: number): number =>
    amplitudes.reduce((sum, amplitude, k) => sum + amplitude * expansion.modes[k][hour], start);
  return meanLogSpeed.map((mean, hour) =>
    Math.exp(margins ? marginValue(margins, hour, sumFrom(0, hour)) : sumFrom(mean, hour)),
  );
}

/** √λ_k·ξ_k for each mode. */
export function modeAmplitudes(
  { meanLogSpeed, margins, modes }: Pick<KlModel, "meanLogSpeed" | "margins" | "modes">,
  speeds: readonly number[],
): number[] {
  const deviations = speeds.map((speed, hour) =>
    margins ? normalScore(margins, hour, logSpeed(speed)) : logSpeed(speed) - meanLogSpeed[hour],
  );
  return modes.map((mode) => dotInOrder(mode, deviations));
}

function expandDays(
  days: readonly WindDay[],
  transform: SpeedTransform | undefined,
): Omit<KlModel, "eigenvalues" | "varianceFraction"> {
  const byHour = logSpeedsByHour(days);
  const centred = byHour.map(centre);
  const margins = transform === "NORMAL_SCORES" ? speedMargins(byHour) : undefined;
  const deviations = margins
    ? byHour.map((samples, hour) => samples.map((sample) => normalScore(margins, hour, sample)))
    : centred;
  const { values, vectors } = eigenpairs(
    deviations.map((a) => deviations.map((b) => dotInOrder(a, b) / (days.length - 1))),
  );
  return {
    meanLogSpeed: byHour.map((samples, hour) => samples[0] - centred[hour][0]),
    margins,
    spectrum: values.map((value) => (value > NOISE * values[0] ? value : 0)),
    modes: vectors,
  };
}

function speedMargins(byHour: number[][]): Margins {
  return {
    scores: TABLE_SCORES,
    byHour: byHour.map((samples) => sampleQuantiles(Float64Array.from(samples))),
    lowest: logSpeed(0),
    highest: byHour.flat().reduce((most, sample) => Math.max(most, sample)) + Math.log(SPEED_HEADROOM),
  };
}
