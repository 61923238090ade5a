/** A relaxed solve drops the ramp rows and puts a price on stored energy, so that the day splits into independent hours. */
export type SolveKind = "exact" | "relaxed";

/** What is kept of every scenario. Tables are flat and row-major: source s at hour h is `s * hours + h`. */
export interface ScenarioSolution {
  cost: number;
  /** Production cost plus penalties, by hour. */
  costByHour: Float64Array;
  /** ∂cost/∂MW, by source and hour. For a supply that is free to curtail, it is never positive. */
  windGradient: Float64Array;
  /** Over all buses, by hour. */
  shedMw: Float64Array;
  /** Over all supplies and profiles, by hour. */
  curtailedMw: Float64Array;
  /** Power dumped over all buses, by hour. Only for a problem that can dump any. */
  surplusMw?: Float64Array;
  /** By hour. Only for a problem that needs reserve. */
  reserveShortfallMw?: Float64Array;
  /** Whether storage or a ramp row's dual joins the hours. If not, the solution's hourly planes are also the relaxed problem's. */
  rampsBind: boolean;
}

/** Each is by row, then hour. Rows that drop out hold 0, and the table of an absent component is empty. */
export interface DispatchTables {
  /** By generator, then by profile that is not one of them. */
  outputMw: Float64Array;
  flowMw: Float64Array;
  prices: Float64Array;
  shedMwByBus: Float64Array;
  curtailedMwBySource: Float64Array;
  surplusMwByBus: Float64Array;
  /** In the rows of `outputMw`. */
  reserveMw: Float64Array;
  /** These three are by storage. The energy is that at the hour's end. */
  chargeMw: Float64Array;
  dischargeMw: Float64Array;
  storedMwh: Float64Array;
  /** At each DC line's `fromBus`. */
  dcFlowMw: Float64Array;
}

/** The whole of an exact solve. */
export interface DetailedSolution extends ScenarioSolution, DispatchTables {}

/** An exact solve's cost and duals, each by hour. Unlike the prices that a user sees, none is capped. */
export interface PricedSolution {
  cost: number;
  /** The duals of the balances, by hour and then bus of the network. */
  busPrices: ArrayLike<number>[];
  /** The dual of the reserve requirement, or 0 where there is none. */
  reservePrices: Float64Array;
  /** Σ flow·(price at its end − price at its start) over the AC lines: the most that the network can earn at these prices. */
  congestionRents: Float64Array;
}

/** Solves one problem at many scenarios. `availableMw` is by source, then hour. A solve that is not optimal throws. */
export interface DispatchSolver {
  solve(availableMw: Float64Array, kind: SolveKind): ScenarioSolution;
  solveInDetail(availableMw: Float64Array): DetailedSolution;
  solveForPrices(availableMw: Float64Array): PricedSolution;
  dispose(): void;
}

/** What a MWh of each kind of shortfall costs. */
export interface Penalties {
  shed: number;
  surplus: number;
  reserve: number;
}

export function energyMwh(hourlyMw: Float64Array | undefined): number {
  return hourlyMw?.reduce((sum, mw) => sum + mw, 0) ?? 0;
}

/** The part of a solution's cost that is not production. */
export function penaltyCost(solution: ScenarioSolution, { shed, surplus, reserve }: Penalties): number {
  const { shedMw, surplusMw, reserveShortfallMw } = solution;
  return shed * energyMwh(shedMw) + surplus * energyMwh(surplusMw) + reserve * energyMwh(reserveShortfallMw);
}
