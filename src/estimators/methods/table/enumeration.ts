import type { SourceMap } from "../../../numerics/sourceMap.ts";
import { mean, rootMeanSquare } from "../../../numerics/statistics/sampleMoments.ts";
import { normalDomain } from "../../design/normalDomain.ts";
import type { PointStream } from "../../design/pointStream.ts";
import type { Batch } from "../../design/solveBatches.ts";
import { exactDistribution } from "../../statistics/costDistribution.ts";
import type { Validation } from "../../statistics/figures.ts";
import { relativeTo } from "../../statistics/relativeTo.ts";
import { RiskTally } from "../../statistics/riskTally.ts";
import { residuals } from "../../statistics/validationSample.ts";
import type { CutPlanes } from "../../surrogates/cuts/cutPlanes.ts";
import { CutsBound } from "../../surrogates/cuts/cutsBound.ts";
import type { Remainder } from "../../surrogates/cuts/remainder.ts";
import { addPlanes, prunePlanes, startPlanes } from "../cuts/collectPlanes.ts";
import { LEAST_CUTS_SOLVES, MAX_RELAXED } from "../cuts/cutsBudget.ts";
import { fitRemainder } from "../cuts/fits/fitRemainder.ts";
import type { Estimator } from "../estimator.ts";

/** One scenario in this many is held out of a trial surrogate, to judge it. */
const HELD_OUT = 8;

/** Each scenario once, and up to `MAX_RELAXED` of them again without ramps. */
export function countEnumerationSolves(scenarios: number): number {
  return scenarios + Math.min(scenarios, MAX_RELAXED);
}

/** Solves every scenario of a table, so its statistics have no error. The surrogate serves only lookups. */
export function enumeration(map: SourceMap): Estimator {
  if (!map.scenarios) throw new Error("Only a table of scenarios can be enumerated.");
  const { xi, weights } = map.scenarios;
  const tally = new RiskTally(map.hours, weights);
  const costs: number[] = [];
  const all = [...xi.keys()];
  const isHeldOut = (i: number): boolean => i % HELD_OUT === 1;
  const drawing = (scenarios: number[]): PointStream => {
    let drawn = 0;
    return (count) => Float64Array.from({ length: count }, () => xi[scenarios[drawn++ % scenarios.length]]);
  };
  const [trialPlanes, planes] = [startPlanes(map, undefined), startPlanes(map, undefined)];
  const relaxed = (scenarios: number[], into: CutPlanes[]): Batch => ({
    count: scenarios.length,
    draw: drawing(scenarios),
    kind: "relaxed",
    purpose: "design",
    takeSolves(solves, points) {
      for (const each of into) addPlanes(each, map, solves, points);
    },
  });
  const surrogateFrom = (
    from: CutPlanes,
    scenarios: number[],
  ): { bound: CutsBound; remainder: Remainder } => {
    prunePlanes(from, map, drawing(scenarios));
    const bound = new CutsBound(from, map);
    const known = scenarios.map((i) => costs[i]);
    if (known.length >= LEAST_CUTS_SOLVES)
      return { bound, remainder: fitRemainder(bound, map, known, () => drawing(scenarios)).remainder };
    const constant = mean(scenarios.map((i) => costs[i] - bound.at(Float64Array.of(xi[i]))));
    return {
      bound,
      remainder: { constant, linear: [0], levels: { thresholds: [], weights: [] }, steps: [] },
    };
  };
  const validate = (expectedCost: number): Validation => {
    const heldOut = all.filter(isHeldOut);
    if (heldOut.length === 0) return { exact: [], predicted: [], error: 0 };
    const { bound, remainder } = surrogateFrom(
      trialPlanes,
      all.filter((i) => !isHeldOut(i)),
    );
    const pairs = {
      exact: heldOut.map((i) => costs[i]),
      predicted: heldOut.map((i) => bound.plus(remainder, Float64Array.of(xi[i]))),
    };
    return { ...pairs, error: relativeTo(expectedCost, rootMeanSquare(residuals(pairs))) };
  };

  const first = all.slice(0, MAX_RELAXED);
  return {
    opening: [
      {
        count: all.length,
        draw: drawing(all),
        kind: "exact",
        purpose: "design",
        takeSolves(solves) {
          costs.push(...solves.cost);
          tally.add(solves);
        },
      },
      relaxed(
        first.filter((i) => !isHeldOut(i)),
        [trialPlanes, planes],
      ),
      relaxed(first.filter(isHeldOut), [planes]),
    ],
    async finish() {
      const weighted = (of: (cost: number) => number): number =>
        costs.reduce((sum, cost, i) => sum + weights[i] * of(cost), 0);
      const expectedCost = costs[0] + weighted((cost) => cost - costs[0]);
      const standardDeviation = Math.sqrt(weighted((cost) => (cost - expectedCost) ** 2));
      const share = standardDeviation > 0 ? 1 : 0;
      const { remainder } = surrogateFrom(planes, all);
      return {
        expectedCost,
        expectedCostError: 0,
        standardDeviation,
        distribution: exactDistribution(costs, weights),
        // A table does not say what one source would do with the others held.
        sobol: { byCoordinate: [{ firstOrder: share, total: share }], byFarm: [] },
        risk: tally.risk(),
        validation: validate(expectedCost),
        surrogate: { kind: "cuts", dimension: 1, domain: normalDomain(1), planes, remainder },
        pairing: { draws: "none", deviations: [], unpairedError: 0 },
      };
    },
  };
}
