import type { Budget } from "../estimator.ts";

export const LEAST_CUTS_SOLVES = 32;
/** Independent scrambles, of the exact sample and of the integration alike. */
export const SCRAMBLES = 8;
export const MAX_RELAXED = 1024;
/** The design solves with which a run that has a tolerance opens. */
const OPENING_DESIGN = 448;

export function cutsValidation(solves: number): number {
  return Math.max(4, Math.min(128, Math.floor(solves / 8)));
}

/** Design solves by use: relaxed ones find planes, probes look for rare ramps, exact ones sample the remainder. */
export interface Allocation {
  relaxed: number;
  probes: number;
  exact: number;
}

/** Without a tolerance, some of the budget is held back until the probes have shown where it will do most good. */
export function openingAllocation(budget: Budget, hasPlanes: boolean): Allocation {
  const design = budget.solves - cutsValidation(budget.solves);
  const opening = budget.tolerance === null ? design : Math.min(design, OPENING_DESIGN);
  const relaxed = Math.min(MAX_RELAXED, Math.ceil(opening / 5));
  const probes = Math.min(64, Math.ceil(opening / 32));
  return {
    relaxed: hasPlanes ? Math.ceil(relaxed / 3) : relaxed,
    probes,
    exact: (budget.tolerance === null ? Math.floor(0.6 * opening) : opening - relaxed) - probes,
  };
}

/** Where ramps seldom bind, the remainder is mostly missing planes, and finding them is worth more than sampling it. */
export function growAllocation(now: Allocation, design: number, rampsAreRare: boolean): Allocation {
  const added = design - now.relaxed - now.probes - now.exact;
  const relaxed = rampsAreRare
    ? Math.min(now.relaxed + added, Math.floor(0.45 * design))
    : now.relaxed + Math.floor(added / 16);
  const capped = Math.max(now.relaxed, Math.min(MAX_RELAXED, relaxed));
  return { relaxed: capped, probes: now.probes, exact: design - capped - now.probes };
}
