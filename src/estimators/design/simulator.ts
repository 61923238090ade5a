import type { SourceMap } from "../../numerics/sourceMap.ts";

/**
 * Design solves build the estimate; validation solves only judge it. A sample is a design of exact solves at
 * equally likely draws of ξ, so that its costs, like those of validation, have the day's own distribution.
 */
export type Purpose = "design" | "sample" | "validation";

/** The results at n points, each table flat and row-major by point. */
export interface Solves {
  cost: Float64Array;
  /** n × hours. */
  costByHour: Float64Array;
  /** n × sources × hours: ∂cost/∂MW. It has either sign: a load's is its price. */
  windGradient: Float64Array;
  /** n × hours. */
  shedMw: Float64Array;
  /** n × hours. */
  curtailedMw: Float64Array;
  /** n × hours, each only for a day that can have any. */
  surplusMw?: Float64Array;
  reserveShortfallMw?: Float64Array;
  /** The part of `cost` that is not production. */
  penaltyCost: Float64Array;
  /** 1 where storage or a ramp row's dual joins the hours. Where it is 0, the hourly planes hold for the relaxed problem too. */
  rampsBind: Uint8Array;
}

/**
 * All that an estimator knows of the day. `points` is n × dimension, row-major. Every point asked for counts
 * as one solve, cached or not, and a call costs a round trip to the database, so ask in few large calls,
 * and for each point once. Calls may be in flight together, so long as they are made in a fixed order.
 * In dimension 0 there is one point, and the empty array stands for it.
 */
export interface Simulator {
  readonly map: SourceMap;
  /** Exact costs alone: much less to carry than `solve`. */
  costs(points: Float64Array, purpose: Purpose): Promise<Float64Array>;
  /** A relaxed solve drops the ramps, so each hour's cost is a convex function of that hour's MW. */
  solve(points: Float64Array, purpose: Purpose, kind: "exact" | "relaxed"): Promise<Solves>;
}
