/** A relaxed solve drops the ramp rows, so that the day splits into independent hours. */
export type SolveKind = "exact" | "relaxed";

/** What is kept of every scenario. Tables are flat and row-major: farm f at hour h is `f * hours + h`. */
export interface ScenarioSolution {
  cost: number;
  /** Production cost plus shedding penalty, by hour. */
  costByHour: Float64Array;
  /** ∂cost/∂(available MW), by farm and hour: the dual of the wind's upper bound, never positive. */
  windGradient: Float64Array;
  /** Over all buses, by hour. */
  shedMw: Float64Array;
  /** Over all farms, by hour. */
  curtailedMw: Float64Array;
  /** Whether any ramp row has a nonzero dual. If none has, the solution's hourly planes are also the relaxed problem's. */
  rampsBind: boolean;
}

/** The whole of an exact solve. Each table is by row of the file (or by farm), then hour; rows that drop out hold 0. */
export interface DetailedSolution extends ScenarioSolution {
  outputMw: Float64Array;
  flowMw: Float64Array;
  prices: Float64Array;
  shedMwByBus: Float64Array;
  curtailedMwByFarm: Float64Array;
}

/** Solves one problem at many winds. `availableMw` is by farm, then hour. A solve that is not optimal throws. */
export interface DispatchSolver {
  solve(availableMw: Float64Array, kind: SolveKind): ScenarioSolution;
  solveInDetail(availableMw: Float64Array): DetailedSolution;
  dispose(): void;
}
