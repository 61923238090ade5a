import type { WindMap } from "../numerics/windMap.ts";
import { createEstimator, type MethodOptions } from "./createEstimator.ts";
import type { Method } from "./method.ts";
import { planMethod } from "./planMethod.ts";
import { countPilotSolves, screeningPilot } from "./screening.ts";
import type { Purpose } from "./simulator.ts";

export interface PlannedSolves {
  points: Float64Array;
  kind: "exact" | "relaxed";
  purpose: Purpose;
}

/** The solves that `estimateCost` asks for first, bit for bit: all of them if the method's plan is exact. */
export function plannedSolves(method: Method, wind: WindMap, options: MethodOptions): PlannedSolves[] {
  planMethod(method, wind.dimension, options.screening, options.solveLimit);
  const batches =
    countPilotSolves(options.screening, wind.dimension) > 0
      ? [screeningPilot(wind).batch]
      : createEstimator(method, wind, options, 0).opening;
  return batches
    .filter(({ count }) => count > 0)
    .map(({ count, draw, kind, purpose }) => ({ points: draw(count), kind, purpose }));
}
