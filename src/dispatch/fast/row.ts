/** The coefficients of a balance or line row, by offer. They are the same in every hour. */
export interface Factors {
  values: Float64Array;
  min: number;
  max: number;
}

/** A constraint that is held at one of its limits. Rows never change, so bases share them. */
export interface Row {
  kind: "balance" | "line" | "ramp";
  hour: number;
  /** The island, line or unit. */
  index: number;
  /** Null for a ramp, whose activity is the unit's output in `hour` less that in the hour before. */
  factors: Factors | null;
  /** The sign that its dual must have: 1 at a lower limit, −1 at an upper limit, 0 for an equation. */
  side: number;
  targetMw: number;
}
