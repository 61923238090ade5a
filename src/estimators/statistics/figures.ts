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
  /** These are only for a day that can have any. */
  surplusProbability?: Interval;
  surplusMwh?: Interval;
  reserveShortfallMwh?: Interval;
}

export interface Risk {
  /** The exact solves at random ξ behind the figures. */
  samples: number;
  day: RiskFigures;
  byHour: RiskFigures[];
  /** The two parts of the cost, each as these samples alone give it. Release 1.0.0 stored neither. */
  productionCost?: Interval;
  penaltyCost?: Interval;
}

export interface SobolIndex {
  firstOrder: number;
  total: number;
}

export interface SobolIndices {
  byCoordinate: SobolIndex[];
  /** By source, farms first, under the name that stored results give it. Empty for a table of scenarios. */
  byFarm: SobolIndex[];
}

/** Exact and predicted costs at random ξ that the surrogate was not built from. */
export interface Validation {
  exact: number[];
  predicted: number[];
  /** RMS of their difference, relative to the expected cost. */
  error: number;
}
