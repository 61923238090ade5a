import type { SourceMap } from "../../numerics/sourceMap.ts";
import type { Batch } from "../design/solveBatches.ts";
import { summariseCosts } from "../statistics/costDistribution.ts";
import { RiskTally } from "../statistics/riskTally.ts";
import { pceSurrogate } from "../surrogates/surrogate.ts";
import type { Estimator } from "./estimator.ts";
import { pceSobol } from "./pceStatistics.ts";

/** In dimension 0 nothing is uncertain, and every method is one solve. */
export function certainCost(map: SourceMap): Estimator {
  const tally = new RiskTally(map.hours, [1]);
  const costs: number[] = [];
  const only: Batch = {
    count: 1,
    draw: () => new Float64Array(0),
    kind: "exact",
    purpose: "sample",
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
        sobol: pceSobol(pce, map),
        risk: tally.risk(),
        validation: { exact: [], predicted: [], error: 0 },
        surrogate: pceSurrogate(pce, 0),
        pairing: { draws: "none", deviations: [], unpairedError: 0 },
      };
    },
  };
}
