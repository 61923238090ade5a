import type { WindMap } from "../numerics/windMap.ts";
import { summariseCosts } from "./costDistribution.ts";
import type { Estimator } from "./estimator.ts";
import { pceSobol } from "./pce/pceStatistics.ts";
import { RiskTally } from "./riskTally.ts";
import type { Batch } from "./solveBatches.ts";
import { pceSurrogate } from "./surrogate.ts";

/** In dimension 0 nothing is uncertain, and every method is one solve. */
export function certainCost(wind: WindMap): Estimator {
  const tally = new RiskTally(wind.hours);
  const costs: number[] = [];
  const only: Batch = {
    count: 1,
    draw: () => new Float64Array(0),
    kind: "exact",
    purpose: "design",
    takeSolves(solves) {
      costs.push(solves.cost[0]);
      tally.add(solves);
    },
  };
  return {
    opening: [only],
    async finish() {
      const pce = { terms: [[]], coefficients: costs };
      return {
        expectedCost: costs[0],
        expectedCostError: 0,
        standardDeviation: 0,
        distribution: summariseCosts(costs, null),
        sobol: pceSobol(pce, wind),
        risk: tally.risk(),
        validation: { exact: [], predicted: [], error: 0 },
        surrogate: pceSurrogate(pce, 0),
        pairing: { draws: "none", deviations: [], unpairedError: 0 },
      };
    },
  };
}
