import type { Method } from "../src/estimators/design/method.ts";
import { randomPoints } from "../src/estimators/design/pointStream.ts";
import { estimateCost } from "../src/estimators/estimateCost.ts";
import { compileSurrogate } from "../src/estimators/surrogates/surrogate.ts";
import { rootMeanSquare } from "../src/numerics/statistics/sampleMoments.ts";
import { localSimulator } from "../tests/support/localSimulator.ts";
import { loadReferenceStudy } from "../tests/support/referenceStudy.ts";

export const STUDIES = ["paper", "congested", "storm"];
const FRESH_POINTS = 2000;

/** Errors are relative to the true expected cost. */
export interface Trial {
  solves: number;
  error: number;
  errorBar: number;
  /** Whether the 95% interval holds the truth, allowing for the truth's own standard error. */
  covers: boolean;
  pointwiseError: number;
}

/** Runs methods on a reference study, with no cache. A method with a seed runs once for each of seeds 1, 2, 3 … */
export async function openTrials(name: string) {
  const study = loadReferenceStudy(name);
  const { wind } = study;
  const truth: { expectedCost: number; standardError: number } = study.expected.truth;
  const simulator = await localSimulator(study);
  const fresh = randomPoints(wind.dimension, 1, "fresh")(FRESH_POINTS);
  const exact = await simulator.costs(fresh, "validation");

  const trial = async (method: Method): Promise<Trial> => {
    simulator.calls.length = 0;
    const estimate = await estimateCost(simulator, method, { solveLimit: Number.POSITIVE_INFINITY });
    const miss = Math.abs(estimate.expectedCost - truth.expectedCost);
    const predicted = compileSurrogate(estimate.surrogate, wind).evaluate(fresh);
    return {
      solves: simulator.count(),
      error: miss / truth.expectedCost,
      errorBar: estimate.expectedCostError / truth.expectedCost,
      covers: miss <= Math.hypot(estimate.expectedCostError, 1.96 * truth.standardError),
      pointwiseError: rootMeanSquare(predicted.map((cost, i) => cost - exact[i])) / truth.expectedCost,
    };
  };

  return {
    async run(method: Method, seeds: number): Promise<Trial[]> {
      if (method.kind === "sparseGrid") return [await trial(method)];
      const trials: Trial[] = [];
      for (let seed = 1; seed <= seeds; seed++)
        trials.push(await trial("seed" in method ? { ...method, seed } : method));
      return trials;
    },
    dispose: simulator.dispose,
  };
}
