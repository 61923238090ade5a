import type { SourceMap } from "../../numerics/sourceMap.ts";
import { mean, standardDeviation } from "../../numerics/statistics/sampleMoments.ts";
import { costGradients } from "./costGradients.ts";
import type { Screening } from "./method.ts";
import { sobolPoints } from "./pointStream.ts";
import type { Batch } from "./solveBatches.ts";

const PILOT_SOLVES = 64;

export function countPilotSolves(screening: Screening | undefined, dimension: number): number {
  return screening && !screening.totalIndices && dimension > 0 ? PILOT_SOLVES : 0;
}

/**
 * Bounds the total Sobol indices from the duals of a few solves, by Poincaré's inequality:
 * index_j ≤ E[(∂cost/∂ξ_j)²] / variance. The bounds of a continuous cost sum to 1 or more. If they sum to less,
 * the duals have missed jumps, and the bounds are scaled up to 1.
 */
export function screeningPilot(map: SourceMap): { batch: Batch; totalIndices(): number[] } {
  const costs: number[] = [];
  const gradients: number[][] = [];
  return {
    batch: {
      count: PILOT_SOLVES,
      draw: sobolPoints(map, 1, "screening", 1),
      kind: "exact",
      purpose: "design",
      takeSolves(solves, points) {
        costs.push(...solves.cost);
        gradients.push(...costGradients(map, solves, points));
      },
    },
    totalIndices() {
      const squares = gradients[0].map((_, j) => mean(gradients.map((gradient) => gradient[j] ** 2)));
      const variance = standardDeviation(costs) ** 2;
      const scale = Math.min(
        variance,
        squares.reduce((sum, square) => sum + square),
      );
      // A cost that varies with no slope at all gives no ground for dropping any coordinate.
      return squares.map((square) => (scale > 0 ? square / scale : variance > 0 ? 1 : 0));
    },
  };
}

/** Until its indices are known, screening holds nothing. */
export function splitCoordinates(
  dimension: number,
  screening?: Screening,
): { active: number[]; screened: number[] } {
  const isHeld = (j: number): boolean =>
    !!screening?.totalIndices && screening.totalIndices[j] < screening.threshold;
  const all = Array.from({ length: dimension }, (_, j) => j);
  return { active: all.filter((j) => !isHeld(j)), screened: all.filter(isHeld) };
}
