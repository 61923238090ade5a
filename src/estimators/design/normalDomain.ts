import { normalQuantile } from "../../numerics/special/normalQuantile.ts";

/** The region of ξ that a surrogate was built and validated for. */
export interface Domain {
  /** The largest |ξ_j|. */
  coordinateLimit: number;
  /** The largest Euclidean length of ξ. */
  radius: number;
}

const OUTSIDE = 1e-4;

/** Each limit leaves out one standard normal ξ in 10,000; the radius by Wilson and Hilferty's χ² quantile. */
export function normalDomain(dimension: number): Domain {
  if (dimension === 0) return { coordinateLimit: 0, radius: 0 };
  const variance = 2 / (9 * dimension);
  return {
    coordinateLimit: -normalQuantile(OUTSIDE / (2 * dimension)),
    radius: Math.sqrt(dimension * (1 - variance - normalQuantile(OUTSIDE) * Math.sqrt(variance)) ** 3),
  };
}
