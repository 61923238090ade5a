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

/** Counts shedding and curtailment over exact solves at random ξ. */
export class RiskTally {
  private samples = 0;
  private readonly hours: number;
  /** By hour, then the whole day. */
  private readonly shed: Sums[];
  private readonly curtailed: Sums[];

  constructor(hours: number) {
    this.hours = hours;
    this.shed = Array.from({ length: hours + 1 }, () => ({ events: 0, sum: 0, squares: 0 }));
    this.curtailed = structuredClone(this.shed);
  }

  add(solves: Solves): void {
    this.samples += solves.cost.length;
    addDays(this.shed, solves.shedMw, this.hours);
    addDays(this.curtailed, solves.curtailedMw, this.hours);
  }

  /** One sample is taken to be the only scenario there is, so its figures are certain. */
  risk(): Risk {
    const { samples } = this;
    const figures = this.shed.map((shed, index): RiskFigures => {
      const share = shed.events / samples;
      return {
        lossOfLoadProbability:
          samples === 1 ? certain(share) : { value: share, ...wilsonInterval(share, samples) },
        energyNotServedMwh: meanInterval(shed, samples),
        curtailmentMwh: meanInterval(this.curtailed[index], samples),
      };
    });
    return { samples, day: figures[this.hours], byHour: figures.slice(0, this.hours) };
  }
}

function addDays(sums: Sums[], mw: Float64Array, hours: number): void {
  for (let start = 0; start < mw.length; start += hours) {
    let dayMwh = 0;
    for (let hour = 0; hour < hours; hour++) {
      if (mw[start + hour] <= NEGLIGIBLE_MW) continue;
      addEvent(sums[hour], mw[start + hour]);
      dayMwh += mw[start + hour];
    }
    if (dayMwh > 0) addEvent(sums[hours], dayMwh);
  }
}

function addEvent(sums: Sums, size: number): void {
  sums.events++;
  sums.sum += size;
  sums.squares += size * size;
}

/** Student's interval is too low for rare events, so the upper end makes room for two more of a typical size. */
function meanInterval({ events, sum, squares }: Sums, samples: number): Interval {
  const value = sum / samples;
  if (samples === 1) return certain(value);
  if (events === 0) return { value, lower: 0, upper: null };
  const halfWidth = studentHalfWidth(Math.sqrt(Math.max(0, squares - sum * value) / (samples - 1)), samples);
  const unseen = (2 * (squares / sum) * (1 - events / samples)) / samples;
  return { value, lower: Math.max(0, value - halfWidth), upper: value + halfWidth + unseen };
}

function certain(value: number): Interval {
  return { value, lower: value, upper: value };
}
