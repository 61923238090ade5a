import { mean } from "../../numerics/statistics/sampleMoments.ts";
import { UserError } from "../../userError.ts";
import { checkAscending, checkSeed, checkUncertain, checkWholeNumber } from "../design/inputChecks.ts";
import { splitCoordinates } from "../design/screening.ts";
import type { Simulator } from "../design/simulator.ts";
import { solveBatches } from "../design/solveBatches.ts";
import { SmolyakGrid } from "../methods/sparseGrid/smolyakGrid.ts";
import { countGridPoints, MAX_LEVEL, smolyakIndices } from "../methods/sparseGrid/smolyakIndices.ts";
import { relativeTo } from "../statistics/relativeTo.ts";
import { RiskTally } from "../statistics/riskTally.ts";
import { residuals, ValidationSample } from "../statistics/validationSample.ts";
import { compilePce } from "../surrogates/pce/compilePce.ts";

export interface OrderAnalysisInput {
  /** Ascending. 1 to 4 by default. Order p is projected on the grid of level p + 1. */
  orders?: number[];
  /** Exact solves at random ξ. 256 by default. */
  samples?: number;
  seed?: number;
}

export interface OrderResult {
  order: number;
  level: number;
  designSolves: number;
  terms: number;
  /** The expansion's value where each of `exact` was solved. */
  predicted: number[];
  /** Both relative to the mean of the exact costs. */
  rmsError: number;
  largestError: number;
}

export interface OrderAnalysis {
  exact: number[];
  orders: OrderResult[];
}

const DEFAULT_ORDERS = [1, 2, 3, 4];
const DEFAULT_SAMPLES = 256;

/** Refuses bad input, and counts the solves. */
export function planOrderAnalysis(input: OrderAnalysisInput, dimension: number): number {
  const { orders = DEFAULT_ORDERS, samples = DEFAULT_SAMPLES, seed = 1 } = input;
  checkUncertain(dimension);
  if (orders.length === 0) throw new UserError("orders must name at least one order.", { field: "orders" });
  checkAscending("orders", orders, 0, MAX_LEVEL - 1);
  checkWholeNumber("samples", samples, 1, 100_000);
  checkSeed("seed", seed);
  return countGridPoints(dimension, Math.max(...orders) + 1) + samples;
}

/** Expansions of rising order against the exact cost, all at the same random ξ. */
export async function orderAnalysis(simulator: Simulator, input: OrderAnalysisInput): Promise<OrderAnalysis> {
  const { dimension, hours } = simulator.map;
  planOrderAnalysis(input, dimension);
  const { orders = DEFAULT_ORDERS, samples = DEFAULT_SAMPLES, seed = 1 } = input;
  const { active } = splitCoordinates(dimension);
  const grid = new SmolyakGrid(dimension);
  const sample = new ValidationSample(dimension, seed, new RiskTally(hours));
  await solveBatches(simulator, [
    grid.add(smolyakIndices(active, Math.max(...orders) + 1)),
    sample.growTo(samples),
  ]);

  const meanCost = mean(sample.exact);
  return {
    exact: sample.exact,
    orders: orders.map((order) => {
      const pce = grid.project(smolyakIndices(active, order + 1), order);
      const validation = sample.judge(compilePce(pce, dimension).evaluate, meanCost);
      const largest = residuals(validation).reduce((most, error) => Math.max(most, Math.abs(error)), 0);
      return {
        order,
        level: order + 1,
        designSolves: countGridPoints(dimension, order + 1),
        terms: pce.terms.length,
        predicted: validation.predicted,
        rmsError: validation.error,
        largestError: relativeTo(meanCost, largest),
      };
    }),
  };
}
