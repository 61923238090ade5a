import type { DcLine, Grid, UnitTraits } from "./grid.ts";

/**
 * Everything that defines a day but the MW of its farms and sources. Plain JSON; field names are those of the API's
 * ProblemInput. A component that is absent takes no part.
 */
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
  /** A scenario's MW are those of the farms, and then of these. */
  sources?: SourceConnection[];
  profiles?: Profile[];
  storage?: Storage[];
  dcLines?: DcLine[];
  /** Whether the grid file's DC lines come before `dcLines`. */
  useDcLines?: boolean;
  /** Without it no power can be dumped, unless a source needs that: it is then `shedPenalty`. */
  surplusPenalty?: number;
  /** Spinning reserve, by hour. */
  reserveMw?: number[];
  /** A fifth of `shedPenalty` by default. */
  reservePenalty?: number;
}

/**
 * Where an uncertain quantity enters. A supply is the power available at `bus`, or the upper bound of the profile of
 * `generator`. A load is that of `bus`, of `area`, or with neither of the whole grid.
 */
export interface SourceConnection {
  kind: "supply" | "load";
  bus?: number;
  area?: number;
  generator?: number;
}

/**
 * A unit with hourly bounds and no commitment. It is one of the grid's generators, or a new one at `bus`.
 * New ones are numbered on from the grid's last.
 */
export interface Profile {
  generator?: number;
  bus?: number;
  name?: string;
  maxMw: number[];
  minMw?: number[];
  /** By default a generator's own curve, and 0 for a new one. */
  costPerMwh?: number;
}

export interface Storage {
  name?: string;
  bus: number;
  chargeMw: number;
  dischargeMw: number;
  capacityMwh: number;
  /** It ends the day with no less. */
  initialMwh: number;
  /** 1 by default. */
  chargeEfficiency?: number;
  dischargeEfficiency?: number;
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

/** The hour before hour 0. With none of it, hour 0 is free. */
export interface InitialState {
  initialMw?: number;
  /** By default, whether `initialMw` is not 0. */
  initialOn?: boolean;
  /** How long it has been on or off. By default long enough to owe no minimum time, and to start cold. */
  initialHours?: number;
}

export interface UnitSettings extends UnitTraits, InitialState {
  generator: number;
}

/** Holds a unit on or off while its commitment is chosen: in `hours`, or without them all day. */
export interface Pin {
  generator: number;
  on: boolean;
  hours?: number[];
}
