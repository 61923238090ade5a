import type { SourceMap } from "../../numerics/sourceMap.ts";
import { normalCdf } from "../../numerics/special/normalCdf.ts";
import { normalQuantile } from "../../numerics/special/normalQuantile.ts";

/** The user's own scenarios, in place of a model. */
export interface ScenarioTable {
  /** By scenario. They are above 0, and sum to 1. */
  weights: number[];
  /** By scenario, then source, then hour: the last two are flat. */
  mw: number[][];
}

/**
 * A table as a map from one coordinate: the scenarios divide the normal distribution among them, in order and by weight.
 * So whatever draws ξ at random draws scenarios by their weights.
 */
export function compileScenarioTable({ weights, mw }: ScenarioTable, hours: number): SourceMap {
  let held = 0;
  const ends = weights.map((weight) => {
    held += weight;
    return held;
  });
  const sources = mw[0].length / hours;
  return {
    dimension: 1,
    sources,
    hours,
    coordinatesBySource: Array.from({ length: sources }, () => [0]),
    scenarios: { weights, xi: weights.map((weight, i) => normalQuantile((ends[i] - weight / 2) / held)) },
    availableMw(xi: Float64Array, out: Float64Array): void {
      const chance = held * normalCdf(xi[0]);
      let [low, high] = [0, ends.length - 1];
      while (low < high) {
        const middle = (low + high) >> 1;
        if (ends[middle] > chance) high = middle;
        else low = middle + 1;
      }
      out.set(mw[low]);
    },
    pullBack(_xi: Float64Array, _mwGradient: Float64Array, out: Float64Array): void {
      out[0] = 0;
    },
  };
}
