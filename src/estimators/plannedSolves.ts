import type { SourceMap } from "../numerics/sourceMap.ts";
import { createEstimator, type MethodOptions } from "./createEstimator.ts";
import type { Method } from "./design/method.ts";
import { countPilotSolves, screeningPilot } from "./design/screening.ts";
import type { Purpose } from "./design/simulator.ts";
import { planMethod } from "./planMethod.ts";

export interface PlannedSolves {
  points: Float64Array;
  kind: "exact" | "relaxed";
  purpose: Purpose;
}

/**
 * The solves that `estimateCost` asks for first, bit for bit: all of them if the method's plan is exact,
 * but no more than `mostPoints` of each batch.
 */
export function plannedSolves(
  method: Method,
  map: SourceMap,
  options: MethodOptions & { mostPoints?: number },
): PlannedSolves[] {
  planMethod(method, map.dimension, options.screening, options.solveLimit);
  const batches =
    countPilotSolves(options.screening, map.dimension) > 0
      ? [screeningPilot(map).batch]
      : createEstimator(method, map, options, 0).opening;
  return batches
    .filter(({ count }) => count > 0)
    .map(({ count, draw, kind, purpose }) => ({
      points: draw(Math.min(count, options.mostPoints ?? count)),
      kind,
      purpose,
    }));
}
