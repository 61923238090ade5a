/** The coefficients of a network row, by offer. They are the same in every hour. */
export interface Factors {
  values: Float64Array;
  min: number;
  max: number;
}

/** A network row that is held at one of its limits. Rows never change, so bases share them. */
export interface Row {
  kind: "balance" | "line";
  hour: number;
  /** The island or the limit. */
  index: number;
  factors: Factors;
  /** The sign that its dual must have: 1 at a lower limit, −1 at an upper limit, 0 for an equation. */
  side: number;
  targetMw: number;
}

/** Multipliers of network rows and ramps along which the dual rises without end. */
export interface Ray {
  rows: { row: Row; weight: number }[];
  /** Each is the ramp into `variable` from the hour before. */
  ramps: { variable: number; side: number; targetMw: number; weight: number }[];
}
