import { UserError } from "../../userError.ts";
import { type Margins, marginValue } from "../margins/margins.ts";

/** A Karhunen–Loève expansion of hourly log speed: W = meanLogSpeed + Σ √eigenvalues[k] · modes[k] · ξ_k. */
export interface KlModel {
  meanLogSpeed: number[];
  /** Of log speed. With them the sum is instead a normal score, once it is scaled to variance 1, and W is its margin. */
  margins?: Margins;
  /** Of the modes kept, largest first. */
  eigenvalues: number[];
  /** The modes kept, by mode and then hour. Each has unit length and starts positive. */
  modes: number[][];
  /** Every eigenvalue, kept or not. */
  spectrum: number[];
  /** The share of the variance that the kept modes hold. */
  varianceFraction: number;
}

/** At most one of the two. With neither, the modes kept hold 95% of the variance. */
export interface Truncation {
  modes?: number;
  varianceFraction?: number;
}

const DEFAULT_VARIANCE_FRACTION = 0.95;
/** So that rounding noise in the spectrum never adds a mode, at a fraction of 1 above all. */
const FRACTION_TOLERANCE = 1e-12;
const CALM_SPEED = 0.1;

/** A calm hour has no logarithm, so speeds are floored at 0.1 m/s. */
export function logSpeed(speed: number): number {
  return Math.log(Math.max(speed, CALM_SPEED));
}

/** By hour, the standard deviation of the sum over the modes kept. */
export function hourlyDeviations({ meanLogSpeed, eigenvalues, modes }: KlModel): number[] {
  return meanLogSpeed.map((_, hour) =>
    Math.sqrt(eigenvalues.reduce((sum, eigenvalue, k) => sum + eigenvalue * modes[k][hour] ** 2, 0)),
  );
}

/** The model's log speed in an hour at a standard normal score: its Φ(score)-quantile. */
export function logSpeedQuantiles(model: KlModel): (hour: number, score: number) => number {
  const { meanLogSpeed, margins } = model;
  const sigmas = hourlyDeviations(model);
  return (hour, score) =>
    margins
      ? marginValue(margins, hour, sigmas[hour] > 0 ? score : 0)
      : meanLogSpeed[hour] + sigmas[hour] * score;
}

export function assertSpeeds(speeds: readonly number[], field: string): void {
  const hour = speeds.findIndex((speed) => !(Number.isFinite(speed) && speed >= 0));
  if (hour >= 0) {
    throw new UserError(`${field}[${hour}] must be 0 m/s or more, not ${speeds[hour]}.`, {
      field: `${field}[${hour}]`,
    });
  }
}

/** Entry k is the share of the variance that the first k + 1 modes hold. */
export function cumulativeVarianceFractions(spectrum: readonly number[]): number[] {
  const total = spectrum.reduce((sum, eigenvalue) => sum + eigenvalue, 0);
  let held = 0;
  return spectrum.map((eigenvalue) => {
    held += eigenvalue;
    return total > 0 ? held / total : 1;
  });
}

/** Keeps the leading modes of an expansion that has one mode for each entry of `spectrum`. */
export function truncateKlModel(
  { meanLogSpeed, margins, spectrum, modes }: Omit<KlModel, "eigenvalues" | "varianceFraction">,
  truncation: Truncation,
): KlModel {
  const fractions = cumulativeVarianceFractions(spectrum);
  const kept = countKeptModes(fractions, truncation);
  return {
    meanLogSpeed,
    ...(margins && { margins }),
    eigenvalues: spectrum.slice(0, kept),
    modes: modes.slice(0, kept),
    spectrum,
    varianceFraction: fractions[kept - 1],
  };
}

function countKeptModes(fractions: number[], truncation: Truncation): number {
  const wanted = wantedVarianceFraction(truncation);
  const { modes } = truncation;
  if (modes === undefined)
    return fractions.findIndex((fraction) => fraction >= wanted - FRACTION_TOLERANCE) + 1;
  if (Number.isInteger(modes) && modes >= 1 && modes <= fractions.length) return modes;
  throw new UserError(
    `modes must be a whole number from 1 to ${fractions.length}, the number of hours, not ${modes}.`,
    { field: "modes" },
  );
}

export function wantedVarianceFraction({ modes, varianceFraction }: Truncation): number {
  if (modes !== undefined && varianceFraction !== undefined) {
    throw new UserError("Give modes or varianceFraction, not both.", { field: "modes" });
  }
  const wanted = varianceFraction ?? DEFAULT_VARIANCE_FRACTION;
  if (wanted > 0 && wanted <= 1) return wanted;
  throw new UserError(`varianceFraction must be above 0 and at most 1, not ${wanted}.`, {
    field: "varianceFraction",
  });
}
