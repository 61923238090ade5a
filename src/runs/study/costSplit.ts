import type { Interval } from "../../estimators/statistics/figures.ts";
import type { StudyResult } from "../engine/runTask.ts";

export interface CostSplit {
  production: number;
  penalties: number;
  /** A 95% half-width of either. Null where no penalty was seen and nothing bounds one. */
  error: number | null;
}

/**
 * The expected cost in two parts that add up to it. The random solves give each part, and the one that they give the
 * more precisely is kept: the penalties where they are rare, and production where they swing widely.
 */
export function splitCost(
  { expectedCost, expectedCostError, risk }: StudyResult,
  shedPenalty: number,
): CostSplit {
  const reach = ({ value, lower, upper }: Interval): number =>
    Math.max(value - lower, (upper ?? value) - value);
  const shed = risk.day.energyNotServedMwh;
  // Release 1.0.0 had no other penalty, and stored neither part.
  const sampled = risk.penaltyCost ?? {
    value: shedPenalty * shed.value,
    lower: shedPenalty * shed.lower,
    upper: shed.upper && shedPenalty * shed.upper,
  };
  const { productionCost } = risk;
  const byProduction = productionCost && reach(productionCost) < reach(sampled);
  const penalties = Math.max(0, byProduction ? expectedCost - productionCost.value : sampled.value);
  return {
    production: expectedCost - penalties,
    penalties,
    error:
      sampled.upper === null
        ? null
        : Math.hypot(reach(byProduction ? productionCost : sampled), expectedCostError),
  };
}
