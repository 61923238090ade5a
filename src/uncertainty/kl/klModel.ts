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

const CALM_SPEED = 0.1;

/** A calm hour has no logarithm, so speeds are floored at 0.1 m/s. */
export function logSpeed(speed: number): number {
  return Math.log(Math.max(speed, CALM_SPEED));
}

/** By hour, the standard deviation of the sum over the modes kept. */
export function hourlyDeviations({
  meanLogSpeed,
  eigenvalues,
  modes,
}: Pick<KlModel, "meanLogSpeed" | "eigenvalues" | "modes">): number[] {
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
