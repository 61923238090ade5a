// How `cuts` spends its solves. No share here can bias the estimate: they only set how small its error is. That error
// goes as σ/√n in the exact sample's size n, so giving a fifth of the solves to another use widens it by an eighth,
// and is worth it only if it lowers the residual's σ by more.
import type { Budget } from "../estimator.ts";

/** The least that leaves two exact solves for each scramble. */
export const LEAST_CUTS_SOLVES = 32;
/** Four for each of the planes that an hour may keep. */
export const MAX_RELAXED = 1024;
/** The design solves with which a run that has a tolerance opens: some five exact ones for each term of the remainder. */
const OPENING_DESIGN = 448;
/** Enough to know the surrogate's RMS error to about 6%, which is 1/√(2n). */
const MOST_VALIDATION = 128;
/** Enough to know the share of probes at which ramps bind to about 6%. */
const MOST_PROBES = 64;

/** One solve in this many goes to each use. Validation widens the error by 7%, probes by 2%. */
const ONE_IN = { validation: 8, probes: 32, relaxed: 5, relaxedLater: 16 };
/** Planes from an earlier study leave only this forecast's new ones to find, so the relaxed solves are divided by this. */
const SAVED_BY_STARTING_PLANES = 3;
/** A run with a fixed budget first makes one in this many of its relaxed solves, to see whether it needs the rest. */
const TRIAL_ONE_IN = 4;
/**
 * Where ramps are rare, the residual is the missing planes. The chance that a day meets one falls as 1/m in the
 * relaxed solves m, so the variance goes as 1/(m·n), which is least at equal shares. It stops a little short of half.
 */
const MOST_RELAXED_SHARE = 0.45;
/** A fixed budget opens with this share in exact solves: about what is left to them where ramps are rare. */
const OPENING_EXACT_SHARE = 0.6;

export function cutsValidation(solves: number): number {
  return Math.max(4, Math.min(MOST_VALIDATION, Math.floor(solves / ONE_IN.validation)));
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
  const relaxed = Math.min(MAX_RELAXED, Math.ceil(opening / ONE_IN.relaxed));
  const probes = Math.min(MOST_PROBES, Math.ceil(opening / ONE_IN.probes));
  return {
    relaxed: hasPlanes ? Math.ceil(relaxed / SAVED_BY_STARTING_PLANES) : relaxed,
    probes,
    exact:
      (budget.tolerance === null ? Math.floor(OPENING_EXACT_SHARE * opening) : opening - relaxed) - probes,
  };
}

export function trialOf(opening: Allocation): Allocation {
  return { ...opening, relaxed: Math.ceil(opening.relaxed / TRIAL_ONE_IN) };
}

/** Where ramps seldom bind, the remainder is mostly missing planes, and finding them is worth more than sampling it. */
export function growAllocation(now: Allocation, design: number, rampsAreRare: boolean): Allocation {
  const added = design - now.relaxed - now.probes - now.exact;
  const relaxed = rampsAreRare
    ? Math.min(now.relaxed + added, Math.floor(MOST_RELAXED_SHARE * design))
    : now.relaxed + Math.floor(added / ONE_IN.relaxedLater);
  const capped = Math.max(now.relaxed, Math.min(MAX_RELAXED, relaxed));
  return { relaxed: capped, probes: now.probes, exact: design - capped - now.probes };
}
