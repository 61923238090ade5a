export interface SparseGridMethod {
  kind: "sparseGrid";
  level: number;
  /** Defaults to level - 1. */
  order?: number;
}

export interface SamplingMethod {
  kind: "monteCarlo" | "quasiMonteCarlo";
  /** Design solves; validation comes on top. */
  samples: number;
  seed: number;
}

/** Stops at `tolerance` (relative, on the expected cost) or at `maxSolves`, validation included. */
export interface BudgetMethod {
  kind: "adaptiveSparseGrid" | "regression" | "cuts";
  tolerance?: number;
  maxSolves?: number;
  seed: number;
}

/** For a table of scenarios, and for nothing else: every one is solved. */
export interface EnumerationMethod {
  kind: "enumeration";
  scenarios: number;
}

export type Method = SparseGridMethod | SamplingMethod | BudgetMethod | EnumerationMethod;

/** Holds at 0, in the design, each coordinate whose total Sobol index is below `threshold`. */
export interface Screening {
  threshold: number;
  /** By coordinate, from an earlier study. Without them, a pilot estimates them. */
  totalIndices?: number[];
}
