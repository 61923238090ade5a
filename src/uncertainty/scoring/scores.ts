/** The central bands that are scored. */
export const BAND_LEVELS = [0.5, 0.8, 0.9];
export const RANK_BINS = 10;

/** How often a band held what happened. */
export interface Coverage {
  /** The values that were compared. */
  count: number;
  /** The share held, for each of `BAND_LEVELS`. Empty if the count is 0. */
  held: number[];
}

/** Hours in which a source was certain and right are left out, as are a solar plant's hours with no forecast power. */
export interface SourceScores {
  hour: Coverage;
  dayTotal: Coverage;
  /** The change from one hour to the next. */
  ramp: Coverage;
  /** The share of hours whose actual fell in each tenth of the distribution. Flat is right; a U is too narrow. */
  rankHistogram: number[];
  /** The mean continuous ranked probability score over all hours, as a share of capacity, or of a load's mean. */
  crps: number;
  /** The same for the forecast plus the error of each of the last 60 days, which is relative for a load. */
  pastErrorsCrps: number;
}

export interface ModelScores {
  /** The days scored, rising, and the days between fits. */
  days: number[];
  refitDays: number;
  bySource: SourceScores[];
  /** The sources' hours and days, pooled. */
  overall: SourceScores;
  /** Of load less supply, over all sources together. */
  netLoad: Pick<SourceScores, "hour" | "dayTotal" | "ramp">;
}
