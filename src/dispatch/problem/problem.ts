import type { Grid } from "./grid.ts";

/** Everything that defines a day's LP but the wind. Plain JSON; field names are those of the API's ProblemInput. */
export interface DispatchProblem {
  grid: Grid;
  /** One multiplier of every bus's demand for each hour; its length is the horizon. */
  loadFactors: number[];
  /** Each replaces `loadFactors` for its buses. A bus's profile wins over its area's. */
  loads: LoadProfile[];
  farms: FarmConnection[];
  commitment: Commitment[];
  units: UnitSettings[];
  rampFractionPerHour?: number;
  costSegments: number;
  shedPenalty: number;
}

/** One of `area` and `bus`, and one of `factors` and `mw`. An area's MW are spread in proportion to the file's demand. */
export interface LoadProfile {
  area?: number;
  bus?: number;
  factors?: number[];
  mw?: number[];
}

export interface FarmConnection {
  bus: number;
  replacesGenerators: boolean;
}

export interface Commitment {
  generator: number;
  on: boolean[];
}

export interface UnitSettings {
  generator: number;
  rampUpMwPerHour?: number;
  rampDownMwPerHour?: number;
  startUpLimitMw?: number;
  shutDownLimitMw?: number;
  /** The output in the hour before hour 0. */
  initialMw?: number;
}
