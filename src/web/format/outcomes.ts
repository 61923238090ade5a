import { costWithin, fixed } from "./numbers.ts";

/** A band's ends belong to it, to the solver's rounding. */
export function bandSide(
  cost: number,
  low: number | null,
  high: number | null,
): "below" | "within" | "above" {
  const slack = 1e-9 * Math.abs(cost);
  return cost < (low ?? cost) - slack ? "below" : cost > (high ?? cost) + slack ? "above" : "within";
}

/** As a percentile. The far tails are not known well enough to put a number on. */
export function describeRank(rank: number): string {
  if (rank < 0.001) return "< 0.1";
  return rank > 0.999 ? "> 99.9" : fixed(100 * rank, rank < 0.1 || rank > 0.9 ? 1 : 0);
}

/** An estimate, rounded by its 5% to 95% band, which spans 3.3 standard deviations of a normal cost. */
export function costInBand(cost: number | null, low: number | null, high: number | null): string {
  return costWithin(cost, ((high ?? 0) - (low ?? 0)) / 3.3);
}
