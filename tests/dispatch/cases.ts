import { createFastSolver } from "../../src/dispatch/fastSolver.ts";
import type { DayModel } from "../../src/dispatch/model/dayModel.ts";
import type { Branch, Bus, Generator, Grid } from "../../src/dispatch/problem/grid.ts";
import type { DispatchProblem } from "../../src/dispatch/problem/problem.ts";
import { createTextbookSolver } from "../../src/dispatch/textbook/textbookSolver.ts";

export const SOLVERS = [
  ["fast", createFastSolver],
  ["textbook", (model: DayModel) => createTextbookSolver(model, { warmStart: true })],
] as const;

export const bus = (number: number, demandMw = 0, rest: Partial<Bus> = {}): Bus => ({
  number,
  name: null,
  type: 1,
  area: 1,
  demandMw,
  shuntMw: 0,
  ...rest,
});

/** 0 to 100 MW at a constant price. */
export const generator = (at: number, price: number, rest: Partial<Generator> = {}): Generator => ({
  bus: at,
  inService: true,
  minMw: 0,
  maxMw: 100,
  rampMwPerHour: null,
  cost: { kind: "polynomial", coefficients: [0, price] },
  ...rest,
});

/** 1,000 MW per radian, with no limit. */
export const branch = (fromBus: number, toBus: number, rest: Partial<Branch> = {}): Branch => ({
  fromBus,
  toBus,
  inService: true,
  reactancePu: 0.1,
  tapRatio: 1,
  shiftDegrees: 0,
  limitMw: null,
  minAngleDegrees: null,
  maxAngleDegrees: null,
  ...rest,
});

export const gridOf = (buses: Bus[], generators: Generator[], branches: Branch[] = []): Grid => ({
  baseMva: 100,
  buses,
  generators,
  branches,
});

export const problemOf = (grid: Grid, rest: Partial<DispatchProblem> = {}): DispatchProblem => ({
  loadFactors: [1],
  loads: [],
  farms: [],
  commitment: [],
  units: [],
  costSegments: 10,
  shedPenalty: 1000,
  ...rest,
  grid,
});
