import { erfcinv } from "./stdlib.ts";

/** Φ⁻¹(p). The median is 0, never -0. */
export function normalQuantile(p: number): number {
  return 0 - Math.SQRT2 * erfcinv(2 * p);
}
