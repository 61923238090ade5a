import type { Matern } from "../kl/matern.ts";

export type SourceKind = "WIND" | "SOLAR" | "LOAD";

interface Described {
  name: string;
  kind: SourceKind;
  /** Null for a load, which has no upper bound. */
  capacityMw: number | null;
}

/** A source whose errors are learned. Its series are by day, then hour of the day, with NaN where a value is missing. */
export interface HistorySource extends Described {
  forecastMw: Float64Array;
  actualMw: Float64Array;
}

/** A source that a vendor describes: quantiles by hour, and a kernel for how its hours move together. */
export interface QuantileSource extends Described {
  quantiles: { p: number; mw: number[] }[];
  matern: Matern;
}

export type Source = HistorySource | QuantileSource;

export function hasHistory(source: Source): source is HistorySource {
  return "actualMw" in source;
}

/** Net load is load less supply. */
export function netLoadSign(kind: SourceKind): 1 | -1 {
  return kind === "LOAD" ? 1 : -1;
}
