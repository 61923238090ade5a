/** The coefficients of a row, by offer. `min` and `max` bound 0 and those of shedding and surplus. */
export interface Factors {
  values: Float64Array;
  min: number;
  max: number;
}

/** A row over one hour's offers that is held at one of its limits. Rows never change, so bases share them. */
export interface Row {
  kind: "balance" | "line" | "storage" | "reserve" | "ceiling";
  hour: number;
  /** The island, the limit or the storage. */
  index: number;
  factors: Factors;
  /** The sign that its dual must have: 1 at a lower limit, −1 at an upper limit, 0 for an equation. */
  side: number;
  /** Its target with no uncertain load, and what each MW of each such load adds. See `Scenario.targetMw`. */
  certainMw: number;
  perLoadMw: number[];
}

export interface PricedRow {
  row: Row;
  dual: number;
}

/** Multipliers of rows and ramps along which the dual rises without end. */
export interface Ray {
  rows: { row: Row; weight: number }[];
  /** Each is the ramp into `variable` from the hour before. */
  ramps: { variable: number; side: number; targetMw: number; weight: number }[];
}
