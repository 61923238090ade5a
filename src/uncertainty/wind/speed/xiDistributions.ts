import { normalCdf } from "../../../numerics/special/normalCdf.ts";
import { kolmogorovSmirnov } from "../../../numerics/statistics/kolmogorovSmirnov.ts";
import type { KlModel } from "../../kl/klModel.ts";
import { projectDay } from "./empiricalKlModel.ts";
import type { WindDay } from "./windDay.ts";

/** One mode's measured ξ, held against the standard normal that a study assumes. */
export interface XiDistribution {
  /** One for each day, rising. */
  xi: number[];
  /** The share of days at or below each value. */
  empiricalCdf: number[];
  normalCdf: number[];
  ksStatistic: number;
}

/** One for each mode that the model keeps. */
export function xiDistributions(model: KlModel, days: readonly WindDay[]): XiDistribution[] {
  const byDay = days.map(({ speeds }) => projectDay(model, speeds));
  return model.modes.map((_, mode) => {
    const xi = byDay.map((day) => day[mode]).sort((a, b) => a - b);
    const countUpTo = new Map(xi.map((value, rank) => [value, rank + 1]));
    return {
      xi,
      empiricalCdf: xi.map((value) => (countUpTo.get(value) as number) / xi.length),
      normalCdf: xi.map((value) => normalCdf(value)),
      ksStatistic: kolmogorovSmirnov(xi, normalCdf),
    };
  });
}
