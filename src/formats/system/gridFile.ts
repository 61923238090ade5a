import type { Grid } from "../../dispatch/problem/grid.ts";
import type { DispatchProblem } from "../../dispatch/problem/problem.ts";

export type GridFormat = "MATPOWER" | "PGLIB_UC" | "RTS_GMLC";

/** The parts of a problem that a grid's own files can give. */
export type OwnInputs = Partial<
  Pick<
    DispatchProblem,
    "loads" | "profiles" | "storage" | "dcLines" | "units" | "reserveMw" | "surplusPenalty"
  >
>;

/** What a grid's files say of the day, beyond the network and the units. */
export interface GridDay extends OwnInputs {
  /** The length of its hourly lists, if it has any. */
  hours?: number;
  /** The one date on which `units`, its initial state, holds. Without it, that always holds. */
  initialDate?: string;
  shedPenalty?: number;
  /** Whether `surplusPenalty` defaults to `shedPenalty`. */
  dumpsSurplus?: boolean;
}

/** A grid as it is stored. Fields may be added, but never renamed. */
export interface GridDocument extends Grid {
  day?: GridDay;
}

/** Hourly MW over many days. Its clock has no zone, and is held as UTC. */
export interface DatedSeries {
  /** The bounds of a generator, or the load of an area. */
  quantity: "MAX_MW" | "MIN_MW" | "LOAD_MW";
  /** The number of that generator or area. */
  subject: number;
  /** The day-ahead forecast, or what then happened. */
  kind: "FORECAST" | "ACTUAL";
  /** The file and the column that it came from. */
  file: string;
  name: string;
  startMs: number;
  /** NaN in an hour that has no value. */
  mw: Float64Array;
}

/** A series with at least the hours that are wanted of it, and the span of the whole. */
export interface SeriesWindow extends DatedSeries {
  span: { startMs: number; hours: number };
}

export interface GridFile {
  format: GridFormat;
  grid: GridDocument;
  series: DatedSeries[];
  warnings: string[];
}
