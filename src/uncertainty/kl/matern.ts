import { normalisedBesselK } from "../../numerics/special/normalisedBesselK.ts";
import { UserError } from "../../userError.ts";

export interface Matern {
  /** In hours. */
  length: number;
  /** Smoothness: 1/2 is the exponential kernel, and the Gaussian is the limit of large ν. */
  nu: number;
}

export function assertMatern(matern: Matern, field: string): void {
  for (const name of ["length", "nu"] as const) {
    if (!(Number.isFinite(matern[name]) && matern[name] > 0)) {
      throw new UserError(`${field}.${name} must be above 0, not ${matern[name]}.`, {
        field: `${field}.${name}`,
      });
    }
  }
}

/** ρ(Δt) = 2^(1−ν)/Γ(ν) · z^ν K_ν(z), with z = √(2ν)·|Δt|/length. */
export function maternCorrelation({ length, nu }: Matern, lagHours: number): number {
  return normalisedBesselK(nu, Math.SQRT2 * Math.sqrt(nu) * (Math.abs(lagHours) / length));
}

/** The correlations of every pair of `hours` consecutive hours. */
export function maternMatrix(matern: Matern, hours: number): number[][] {
  const byLag = Array.from({ length: hours }, (_, lag) => maternCorrelation(matern, lag));
  return byLag.map((_, i) => byLag.map((_, j) => byLag[Math.abs(i - j)]));
}
