import { type ComponentName, componentsOf } from "../components/components.ts";
import type { DayModel } from "../model/dayModel.ts";
import type { DetailedSolution, PricedSolution, ScenarioSolution, SolveKind } from "../solution/solution.ts";
import { DaySolver } from "./daySolver.ts";
import { factoriseNetwork } from "./market/susceptance.ts";

/** Whether the fast path handles each component. A day with any other goes to HiGHS. */
export const HANDLES: Record<ComponentName, boolean> = {
  units: true,
  quickStart: true,
  profiles: true,
  supplies: true,
  storage: true,
  dcLines: true,
  loads: true,
  surplus: true,
  network: true,
  reserve: true,
};

/** Each solve is null if the fast path cannot prove its answer optimal. */
export interface FastPath {
  solve(availableMw: Float64Array, kind: SolveKind): ScenarioSolution | null;
  solveInDetail(availableMw: Float64Array): DetailedSolution | null;
  solveForPrices(availableMw: Float64Array): PricedSolution | null;
}

/** Null for a day that it does not handle, or a network that has no shift factors. */
export function createFastPath(model: DayModel): FastPath | null {
  if (!componentsOf(model).every((name) => HANDLES[name])) return null;
  const susceptance = factoriseNetwork(model.network);
  if (!susceptance) return null;
  const solvers: Partial<Record<SolveKind, DaySolver>> = {};
  const solverFor = (kind: SolveKind): DaySolver => {
    // Without storage, an exact solve begins with the relaxed one, so the two share their bases.
    const offered = model.storage.length > 0 ? kind : "exact";
    solvers[offered] ??= new DaySolver(model, offered, susceptance);
    return solvers[offered];
  };
  return {
    solve: (availableMw, kind) => solverFor(kind).solve(availableMw, kind),
    solveInDetail: (availableMw) => solverFor("exact").solveInDetail(availableMw),
    solveForPrices: (availableMw) => solverFor("exact").solveForPrices(availableMw),
  };
}
