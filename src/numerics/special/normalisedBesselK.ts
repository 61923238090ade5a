import { logScaledGamma } from "./logScaledGamma.ts";

/** Past this order the Gaussian limit, whose error is O(1/ν), is closer than the quadrature's rounding. */
const GAUSSIAN_ORDER = 1e11;
const NEGLIGIBLE_TERM = 1e-18;

/**
 * 2^(1−ν)/Γ(ν) · z^ν K_ν(z) for real ν > 0 and z ≥ 0, which falls from 1 at z = 0 to 0.
 *
 * Each factor overflows long before the product does, so the product is integrated directly. It equals
 * ∫ s^ν exp(−s − z²/4s) d(log s) / Γ(ν), whose integrand is log-concave and analytic, so the trapezoid
 * rule about its peak converges geometrically for every order.
 */
export function normalisedBesselK(nu: number, z: number): number {
  if (z === 0) return 1;
  if (z === Number.POSITIVE_INFINITY) return 0;
  if (nu > GAUSSIAN_ORDER) return Math.exp(-((z / (2 * Math.sqrt(nu))) ** 2));

  const curvature = Math.hypot(nu, z);
  const peak = (curvature + nu) / 2;
  const mirror = (z / 2) * (z / 2 / peak); // z²/4s at the peak, which is also peak − ν
  const logHeight = nu * Math.log1p(Math.min(mirror / nu, Number.MAX_VALUE)) - 2 * mirror;
  if (logHeight < -800) return 0;

  const step = Math.min(0.2, 0.5 / Math.sqrt(curvature));
  let sum = 1;
  for (const direction of [step, -step]) {
    for (let node = 1, term = 1; term > NEGLIGIBLE_TERM; node++) {
      const t = node * direction;
      term = Math.exp(-peak * (Math.expm1(t) - t) - mirror * (Math.expm1(-t) + t)) || 0;
      sum += term;
    }
  }
  return Math.min(1, sum * step * Math.exp(logHeight - logScaledGamma(nu)));
}
