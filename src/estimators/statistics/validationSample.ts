import { rootMeanSquare } from "../../numerics/statistics/sampleMoments.ts";
import { type PointStream, randomPoints } from "../design/pointStream.ts";
import type { Solves } from "../design/simulator.ts";
import type { Batch } from "../design/solveBatches.ts";
import type { Validation } from "./figures.ts";
import { relativeTo } from "./relativeTo.ts";
import type { RiskTally } from "./riskTally.ts";

/** Exact solves at independent random ξ. The points depend only on dimension and seed, so studies share them. */
export class ValidationSample {
  readonly exact: number[] = [];
  private readonly parts: Float64Array[] = [];
  private readonly draw: PointStream;
  private readonly tally: RiskTally;

  constructor(dimension: number, seed: number, tally: RiskTally) {
    this.draw = randomPoints(dimension, seed, "validation");
    this.tally = tally;
  }

  /** The solves that bring the sample up to `size`. `share` sees them too. */
  growTo(size: number, share?: (solves: Solves, points: Float64Array) => void): Batch {
    return {
      count: size - this.exact.length,
      draw: this.draw,
      kind: "exact",
      purpose: "validation",
      takeSolves: (solves, points) => {
        this.exact.push(...solves.cost);
        this.parts.push(points);
        this.tally.add(solves);
        share?.(solves, points);
      },
    };
  }

  judge(evaluate: (points: Float64Array) => Float64Array, expectedCost: number): Validation {
    const pairs = {
      exact: [...this.exact],
      predicted: this.parts.flatMap((points) => [...evaluate(points)]),
    };
    return { ...pairs, error: relativeTo(expectedCost, rootMeanSquare(residuals(pairs))) };
  }
}

export function residuals({ exact, predicted }: Pick<Validation, "exact" | "predicted">): number[] {
  return exact.map((cost, i) => cost - predicted[i]);
}
