/** A value with its 95% interval. An event that was never seen has value 0 and an upper bound above 0, or null if none is known. */
export interface Interval {
  value: number;
  lower: number;
  upper: number | null;
}

export interface RiskFigures {
  lossOfLoadProbability: Interval;
  energyNotServedMwh: Interval;
  curtailmentMwh: Interval;
}

export interface Risk {
  /** The exact solves at random ξ behind the figures. */
  samples: number;
  day: RiskFigures;
  byHour: RiskFigures[];
}

export interface SobolIndex {
  firstOrder: number;
  total: number;
}

export interface SobolIndices {
  byCoordinate: SobolIndex[];
  byFarm: SobolIndex[];
}

/** Exact and predicted costs at random ξ that the surrogate was not built from. */
export interface Validation {
  exact: number[];
  predicted: number[];
  /** RMS of their difference, relative to the expected cost. */
  error: number;
}
