import { erfc } from "./stdlib.ts";

/** Φ(x), through erfc so that the lower tail keeps its relative accuracy. */
export function normalCdf(x: number): number {
  return erfc(-x * Math.SQRT1_2) / 2;
}
