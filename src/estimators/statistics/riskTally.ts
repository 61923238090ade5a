import { studentHalfWidth, wilsonInterval } from "../../numerics/statistics/confidence.ts";
import type { Solves } from "../design/simulator.ts";
import type { Interval, Risk, RiskFigures } from "./figures.ts";

/** Less than this is the solver's rounding. */
const NEGLIGIBLE_MW = 1e-6;

/** Running sums of a quantity that is never negative and often zero. */
interface Sums {
  events: number;
  sum: number;
  squares: number;
}

const QUANTITIES = ["shedMw", "curtailedMw", "surplusMw", "reserveShortfallMw"] as const;

/** Counts shedding, curtailment, surplus and missing reserve over exact solves at random ξ, or over every scenario. */
export class RiskTally {
  private samples = 0;
  private readonly hours: number;
  private readonly weights?: readonly number[];
  /** By hour, then the whole day. */
  private readonly sums: Partial<Record<(typeof QUANTITIES)[number], Sums[]>> = {};
  private readonly penalties = noEvents();
  /** Less the first sample's, which keeps the squares from cancelling. */
  private readonly production = noEvents();
  private firstProductionCost: number | undefined;

  /** With `weights`, the solves to come are all the scenarios, with these probabilities, and the figures are certain. */
  constructor(hours: number, weights?: readonly number[]) {
    this.weights = weights;
    this.hours = hours;
  }

  add(solves: Solves): void {
    const weights = this.weights?.slice(this.samples);
    this.samples += solves.cost.length;
    for (const name of QUANTITIES) {
      const mw = solves[name];
      if (!mw) continue;
      this.sums[name] ??= Array.from({ length: this.hours + 1 }, noEvents);
      addDays(this.sums[name], mw, this.hours, weights);
    }
    for (const [i, penalty] of solves.penaltyCost.entries()) {
      if (penalty > 0) addEvent(this.penalties, penalty, weights?.[i]);
      this.firstProductionCost ??= solves.cost[i] - penalty;
      addEvent(this.production, solves.cost[i] - penalty - this.firstProductionCost, weights?.[i]);
    }
  }

  risk(): Risk {
    const { samples, hours, weights } = this;
    const { shedMw = [], curtailedMw = [], surplusMw, reserveShortfallMw } = this.sums;
    const chanceOf = (sums: Sums): Interval =>
      weights ? certain(Math.min(1, sums.events)) : chanceInterval(sums, samples);
    const meanOf = (sums: Sums): Interval => (weights ? certain(sums.sum) : meanInterval(sums, samples));
    const figures = shedMw.map(
      (shed, index): RiskFigures => ({
        lossOfLoadProbability: chanceOf(shed),
        energyNotServedMwh: meanOf(shed),
        curtailmentMwh: meanOf(curtailedMw[index]),
        surplusProbability: surplusMw && chanceOf(surplusMw[index]),
        surplusMwh: surplusMw && meanOf(surplusMw[index]),
        reserveShortfallMwh: reserveShortfallMw && meanOf(reserveShortfallMw[index]),
      }),
    );
    const value = (this.firstProductionCost ?? 0) + this.production.sum / (weights ? 1 : samples);
    const error = weights ? 0 : halfWidth(this.production, samples);
    return {
      samples,
      day: figures[hours],
      byHour: figures.slice(0, hours),
      productionCost: { value, lower: value - error, upper: value + error },
      penaltyCost: meanOf(this.penalties),
    };
  }
}

function noEvents(): Sums {
  return { events: 0, sum: 0, squares: 0 };
}

function addDays(sums: Sums[], mw: Float64Array, hours: number, weights?: readonly number[]): void {
  for (let start = 0; start < mw.length; start += hours) {
    const weight = weights?.[start / hours];
    let dayMwh = 0;
    for (let hour = 0; hour < hours; hour++) {
      if (mw[start + hour] <= NEGLIGIBLE_MW) continue;
      addEvent(sums[hour], mw[start + hour], weight);
      dayMwh += mw[start + hour];
    }
    if (dayMwh > 0) addEvent(sums[hours], dayMwh, weight);
  }
}

function addEvent(sums: Sums, size: number, weight = 1): void {
  sums.events += weight;
  sums.sum += weight * size;
  sums.squares += weight * size * size;
}

function chanceInterval({ events }: Sums, samples: number): Interval {
  const share = events / samples;
  return { value: share, ...wilsonInterval(share, samples) };
}

/** Student's interval is too low for rare events, so the upper end makes room for two more of a typical size. */
function meanInterval(sums: Sums, samples: number): Interval {
  const { events, sum, squares } = sums;
  const value = sum / samples;
  if (events === 0) return { value, lower: 0, upper: null };
  const error = halfWidth(sums, samples);
  const unseen = (2 * (squares / sum) * (1 - events / samples)) / samples;
  return { value, lower: Math.max(0, value - error), upper: value + error + unseen };
}

function halfWidth({ sum, squares }: Sums, samples: number): number {
  return studentHalfWidth(Math.sqrt(Math.max(0, squares - sum * (sum / samples)) / (samples - 1)), samples);
}

function certain(value: number): Interval {
  return { value, lower: value, upper: value };
}
