import type { CostDistribution } from "../statistics/costDistribution.ts";
import type { Risk, SobolIndices, Validation } from "../statistics/figures.ts";
import type { Pairing } from "../statistics/pairedDifference.ts";
import type { SurrogateData } from "../surrogates/surrogate.ts";

/** What every method returns. Plain JSON with no NaN or Infinity. */
export interface Estimate {
  expectedCost: number;
  /** A 95% half-width. */
  expectedCostError: number;
  standardDeviation: number;
  distribution: CostDistribution;
  sobol: SobolIndices;
  risk: Risk;
  validation: Validation;
  surrogate: SurrogateData;
  pairing: Pairing;
  /** Null where no tolerance applies. */
  toleranceMet: boolean | null;
  screenedCoordinates: number[];
  warnings: string[];
}
