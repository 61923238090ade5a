import { eigenpairs } from "../../../numerics/linear/eigenpairs.ts";
import { centre, dot } from "../../../numerics/statistics/pearsonCorrelation.ts";
import { UserError } from "../../../userError.ts";
import { type KlModel, logSpeed, type Truncation, truncateKlModel } from "../../kl/klModel.ts";
import { HOURS_PER_DAY, logSpeedsByHour, type WindDay } from "./windDay.ts";

/** An eigenvalue this far below the largest is rounding noise. */
const NOISE = 1e-13;

/** The KL expansion of measured days, from their sample covariance with divisor n − 1. */
export function empiricalKlModel(days: readonly WindDay[], truncation: Truncation = {}): KlModel {
  const model = truncateKlModel(expandDays(days), truncation);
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
export function rebuildDay(days: readonly WindDay[], date: string, modes: number): number[] {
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
  const expansion = expandDays(days);
  const amplitudes = modeAmplitudes(expansion, day.speeds).slice(0, modes);
  return expansion.meanLogSpeed.map((mean, hour) =>
    Math.exp(amplitudes.reduce((sum, amplitude, k) => sum + amplitude * expansion.modes[k][hour], mean)),
  );
}

/** √λ_k·ξ_k for each mode. */
export function modeAmplitudes(
  model: Pick<KlModel, "meanLogSpeed" | "modes">,
  speeds: readonly number[],
): number[] {
  const deviations = speeds.map((speed, hour) => logSpeed(speed) - model.meanLogSpeed[hour]);
  return model.modes.map((mode) => dot(mode, deviations));
}

function expandDays(days: readonly WindDay[]): Pick<KlModel, "meanLogSpeed" | "spectrum" | "modes"> {
  const byHour = logSpeedsByHour(days);
  const deviations = byHour.map(centre);
  const { values, vectors } = eigenpairs(
    deviations.map((a) => deviations.map((b) => dot(a, b) / (days.length - 1))),
  );
  return {
    meanLogSpeed: byHour.map((samples, hour) => samples[0] - deviations[hour][0]),
    spectrum: values.map((value) => (value > NOISE * values[0] ? value : 0)),
    modes: vectors,
  };
}
