import type { Method } from "../../src/estimators/design/method.ts";
import type { Simulator } from "../../src/estimators/design/simulator.ts";
import { estimateCost } from "../../src/estimators/estimateCost.ts";
import type { SourceMap } from "../../src/numerics/sourceMap.ts";
import { simulatorOver } from "../support/localSimulator.ts";

export type Formula = (xi: Float64Array) => number;

/** One hour, in which each coordinate is its own farm's wind. */
export function identityWind(dimension: number): SourceMap {
  return {
    dimension,
    sources: dimension,
    hours: 1,
    coordinatesBySource: Array.from({ length: dimension }, (_, j) => [j]),
    availableMw: (xi, out) => out.set(xi),
    pullBack: (_, gradient, out) => out.set(gradient),
  };
}

export function centralDifferences(formula: Formula, xi: Float64Array, step = 1e-5) {
  return xi.map((x, j) => (formula(xi.with(j, x + step)) - formula(xi.with(j, x - step))) / (2 * step));
}

interface Extras {
  /** What an exact solve costs above a relaxed one. */
  ramps?: Formula;
  shedMw?: Formula;
  coordinatesBySource?: number[][];
}

/** A simulator whose cost is a formula, so that the right answers can be worked out on paper. */
export function formulaSimulator(dimension: number, relaxed: Formula, extras: Extras = {}) {
  const { ramps = () => 0, shedMw = () => 0, ...groups } = extras;
  return simulatorOver(
    { ...identityWind(dimension), ...groups },
    {
      solve(xi, kind) {
        const cost = kind === "exact" ? (at: Float64Array) => relaxed(at) + ramps(at) : relaxed;
        return {
          cost: cost(xi),
          costByHour: Float64Array.of(cost(xi)),
          windGradient: centralDifferences(cost, xi),
          shedMw: Float64Array.of(shedMw(xi)),
          curtailedMw: Float64Array.of(0),
          rampsBind: kind === "exact" && ramps(xi) > 0,
        };
      },
    },
  );
}

export const run = (simulator: Simulator, method: Method, options = {}) =>
  estimateCost(simulator, method, { solveLimit: 1e6, ...options });

/** Every method, at a few hundred solves. */
export const METHODS: Method[] = [
  { kind: "sparseGrid", level: 4 },
  { kind: "monteCarlo", samples: 400, seed: 1 },
  { kind: "quasiMonteCarlo", samples: 256, seed: 1 },
  { kind: "adaptiveSparseGrid", maxSolves: 300, seed: 1 },
  { kind: "regression", maxSolves: 150, seed: 1 },
  { kind: "cuts", maxSolves: 300, seed: 1 },
];
