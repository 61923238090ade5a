import type { SourceMap } from "../../../numerics/sourceMap.ts";
import { halfWidthOfMean } from "../../../numerics/statistics/confidence.ts";
import { mean } from "../../../numerics/statistics/sampleMoments.ts";
import { centred, errorBar, type Pairing } from "../../statistics/pairedDifference.ts";
import { ROUNDING } from "../../statistics/varianceShares.ts";
import type { Budget } from "../estimator.ts";
import type { CutsFit } from "./fits/cutsFit.ts";
import { SCRAMBLES } from "./fits/cutsFit.ts";
import { SurrogateIntegral } from "./surrogateIntegral.ts";

/** In multiplications: what the integration always spends, and the most that it may without and with a tolerance. */
const LEAST_WORK = 2 ** 26;
const MOST_WORK = 2 ** 31;
const MOST_WORK_FOR_TOLERANCE = 2 ** 34;

export interface CutsMean {
  expectedCost: number;
  pairing: Pairing;
  integral: SurrogateIntegral;
  /** What ended the integration. Only if it is the exact sample would more solves help. */
  limit: "tolerance" | "exactSample" | "work";
}

/** Doubles the points until the tolerance is met, or until the exact sample's error is most of what is left. */
export function integrateCuts(fit: CutsFit, map: SourceMap, { tolerance, seed }: Budget): CutsMean {
  const integral = new SurrogateIntegral(fit.without, map, seed);
  // The map's share: about 20 multiplications for each MW and hinge, and 100 for each normal quantile.
  const workPerPoint = fit.work + 20 * (map.sources + 2) * map.hours + 100 * map.dimension;
  const affordable = (work: number): number => 2 ** Math.round(Math.log2(work / workPerPoint / SCRAMBLES));
  const most = Math.min(2 ** 18, affordable(tolerance === null ? MOST_WORK : MOST_WORK_FOR_TOLERANCE));

  for (let points = Math.max(512, Math.min(2 ** 12, affordable(LEAST_WORK))); ; points *= 2) {
    // The last doubling's error must agree, or the first lucky error bar would end the run.
    integral.growTo(points / 2);
    const forecast = Math.hypot(halfWidthOfMean(integral.means()) / Math.SQRT2, fit.unseen);
    integral.growTo(points);
    const means = integral.means();
    const estimates = means.map((value, k) => value + fit.meanResiduals[k]);
    const expectedCost = mean(estimates);
    const deviations = centred(estimates).map((deviation) => fit.inflation * deviation);
    const pairing = { draws: `cuts ${seed}`, deviations, unpairedError: fit.unseen };
    const result = { expectedCost, pairing, integral };
    const size = Math.abs(expectedCost);
    if (tolerance !== null && Math.max(forecast, errorBar(pairing)) <= tolerance * size)
      return { ...result, limit: "tolerance" };
    if (halfWidthOfMean(means) <= Math.max(fit.error / 3, ROUNDING * size))
      return { ...result, limit: "exactSample" };
    if (points >= most) return { ...result, limit: "work" };
  }
}
