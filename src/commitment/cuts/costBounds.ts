import type { DayModel } from "../../dispatch/model/dayModel.ts";
import { addTo, constant, type Expression } from "../../dispatch/program/linearProgram.ts";
import { rankByNetLoad, type Scenario } from "../rules/scenarios.ts";
import type { Statuses } from "../rules/statuses.ts";
import { HourBound, type Share } from "./hourBound.ts";
import type { HourPrices } from "./hourPrices.ts";
import { bestJoiningPrices, flatJoiningPrices, type JoiningPrices } from "./joiningPrices.ts";
import { PricePool } from "./pricePool.ts";
import { unitHoursAt } from "./unitHour.ts";

/** Where an hour's scenarios are split, by the weight of those with more net load. The dear tail bends most. */
const SPLITS = [0.01, 0.03, 0.08, 0.2, 0.4, 0.65, 0.85];

/** Some scenarios in one hour, whose mean cost is one column of the master problem. */
export interface Group {
  hour: number;
  scenarios: number[];
  weight: number;
}

/** Each scenario's prices at one commitment. On a congested grid few scenarios share any, and the pool cannot hold them all. */
interface Lesson {
  prices: HourPrices[][];
  joining: JoiningPrices[];
}

/** Planes below the cost of the scenarios that the master problem does not hold. */
export class CostBounds {
  groups: Group[] = [];
  readonly pool: PricePool;
  private readonly model: DayModel;
  private readonly scenarios: Scenario[];
  /** The scenarios that are bounded here. */
  members: number[];
  /** By scenario. The planes of groups hold together only for as long as these stay the same. */
  private joining: JoiningPrices[];
  /** What was learnt at the best commitment, and at the latest if that is another. */
  private lessons: Lesson[] = [];

  constructor(model: DayModel, scenarios: Scenario[]) {
    this.model = model;
    this.scenarios = scenarios;
    this.pool = new PricePool(model);
    this.members = [...scenarios.keys()];
    this.joining = new Array<JoiningPrices>(scenarios.length).fill(flatJoiningPrices(model));
    this.regroup();
  }

  /** Leaves a scenario to the master problem. */
  release(scenario: number): void {
    this.members = this.members.filter((s) => s !== scenario);
    this.regroup();
  }

  /** For each group, a plane below its mean cost, that is as high at `statuses` as the pool allows. */
  groupPlanes(statuses: Statuses): Expression[] {
    const bounds = this.poolBounds(statuses);
    return this.groups.map(({ hour, scenarios, weight }) => {
      const shares = scenarios.map((s) => {
        const scenario = this.scenarios[s];
        return bounds[hour].best(
          scenario.mw,
          this.joining[s],
          scenario.weight / weight,
          this.ownPrices(s, hour),
        );
      });
      return bounds[hour].plane(shares, statuses);
    });
  }

  /** Takes in every scenario's prices at a commitment. Returns a plane below the weighted cost of the day that meets it there. */
  learn(statuses: Statuses, prices: HourPrices[][], isBest: boolean): Expression {
    const { model, members } = this;
    const unitHours = unitHoursAt(model, statuses);
    const joining = prices.map((day) => bestJoiningPrices(model, unitHours, day));
    const plane = constant(0);
    for (const [hour, units] of unitHours.entries()) {
      const bound = new HourBound(
        model,
        units,
        hour,
        [],
        prices.map((day) => day[hour]),
      );
      const shares = members.map((s) => {
        const { mw, weight } = this.scenarios[s];
        return bound.best(mw, joining[s], weight, [prices[s][hour]]);
      });
      addTo(plane, bound.plane(shares, statuses));
    }
    this.pool.add(prices);
    this.lessons = [...this.lessons.slice(0, isBest ? 0 : 1), { prices, joining }];
    return plane;
  }

  /** The bounds of these scenarios at `statuses`. */
  values(statuses: Statuses, scenarios: number[]): number[] {
    const bounds = this.poolBounds(statuses);
    return scenarios.map((s) => total(this.bestDay(bounds, s, this.joining[s])));
  }

  /**
   * Gives each scenario the joining prices that bound it highest at `statuses`: its own, those learnt, or the best
   * for its hourly prices there. Returns how far that lifts the weighted bound. If above 0, earlier planes of groups are void.
   */
  rejoin(statuses: Statuses, leastGain: number): number {
    const { model } = this;
    const bounds = this.poolBounds(statuses);
    const unitHours = unitHoursAt(model, statuses);
    const next = [...this.joining];
    let gain = 0;
    for (const s of this.members) {
      let best = this.bestDay(bounds, s, next[s]);
      const before = total(best);
      const consider = (joining: JoiningPrices): void => {
        const day = this.bestDay(bounds, s, joining);
        if (total(day) > total(best)) [best, next[s]] = [day, joining];
      };
      for (const lesson of this.lessons) consider(lesson.joining[s]);
      const prices = best.map((share) => share.prices);
      consider(bestJoiningPrices(model, unitHours, prices));
      gain += this.scenarios[s].weight * (total(best) - before);
    }
    if (gain <= leastGain) return 0;
    this.joining = next;
    return gain;
  }

  private poolBounds(statuses: Statuses): HourBound[] {
    return unitHoursAt(this.model, statuses).map(
      (units, hour) =>
        new HourBound(
          this.model,
          units,
          hour,
          this.pool.pricesOf(hour),
          this.lessons.flatMap(({ prices }) => prices.map((day) => day[hour])),
        ),
    );
  }

  private bestDay(bounds: HourBound[], s: number, joining: JoiningPrices): Share[] {
    return bounds.map((bound, hour) => bound.best(this.scenarios[s].mw, joining, 1, this.ownPrices(s, hour)));
  }

  private ownPrices(s: number, hour: number): HourPrices[] {
    return this.lessons.map(({ prices }) => prices[s][hour]);
  }

  private regroup(): void {
    const members = this.members.map((s) => this.scenarios[s]);
    this.groups = this.model.loadMw.flatMap((_, hour) => {
      const groups = new Map<number, Group>();
      for (const { scenario, weightAbove } of rankByNetLoad(this.model, members, hour)) {
        const split = SPLITS.findLastIndex((share) => share <= weightAbove + 1e-9);
        const group = groups.get(split) ?? { hour, scenarios: [], weight: 0 };
        group.scenarios.push(this.members[scenario]);
        group.weight += members[scenario].weight;
        groups.set(split, group);
      }
      return [...groups.values()];
    });
  }
}

function total(day: Share[]): number {
  return day.reduce((sum, { value }) => sum + value, 0);
}
