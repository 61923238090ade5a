import type { Highs } from "highs";
import { addTo, combine, type Expression, evaluate, variable } from "../../dispatch/program/linearProgram.ts";
import { CostBounds } from "../cuts/costBounds.ts";
import type { PricedScenario } from "../cuts/priceScenarios.ts";
import type { CapacityNeed } from "../master/capacityNeeds.ts";
import { Master, type Point } from "../master/master.ts";
import { type Choice, countColumns, nearestSchedules } from "../rules/choice.ts";
import { meanDays, type Scenario } from "../rules/scenarios.ts";
import { type Statuses, statusCount, toStatuses } from "../rules/statuses.ts";
import type { Standing } from "./standing.ts";

/** Lines within this share of a limit get their row at once, as the next solution would likely break it. */
const LINE_MARGIN = 0.05;
/** The relaxation is cut until its bound is within this share of the gap of what more cuts could give. */
const RELAXATION_SHARE = 0.03;
/** Of cuts in one relaxation. Its bound holds wherever they stop. */
const MAX_ROUNDS = 60;
/** How often one relaxation may be cut afresh with better joining prices. */
const REJOININGS = 2;
/** Each scenario that the MIP holds whole adds a day of columns. */
const MOST_HELD_DAYS = 4;
/** Where the cuts miss this share of a commitment's cost, ramps or lines matter too much to be left to prices alone. */
const GROSS_MISS = 0.02;
/** Mean days are then added: as many as keep the MIP to about this many columns, and at least one. */
const MEAN_COLUMNS = 12_000;
const MOST_MEANS = 6;

/** The master problem, and the cuts that stand in it for the scenarios that it does not hold whole. */
export class CutMaster {
  master: Master;
  /** Counts the master problems. A new one has none of the cuts or solutions of the last. */
  builds = 1;
  private readonly highs: Highs;
  private readonly choice: Choice;
  private readonly needs: CapacityNeed[];
  private readonly scenarios: Scenario[];
  private readonly days: Scenario[];
  private readonly bounds: CostBounds | null;
  /** Where cuts were last taken: inside the region, where they say more than at the master's own corners. */
  private centre: Statuses;
  private holdsMeans = false;
  /** By scenario, how far its weighted bound lay below its cost at the last candidate. */
  private misses = new Map<number, number>();
  private relaxed: Point | null = null;
  private isUncut = true;

  constructor(highs: Highs, choice: Choice, needs: CapacityNeed[], scenarios: Scenario[], holdsAll: boolean) {
    this.highs = highs;
    this.choice = choice;
    this.needs = needs;
    this.scenarios = scenarios;
    this.days = holdsAll ? [...scenarios] : [];
    this.bounds = holdsAll ? null : new CostBounds(choice.model, scenarios);
    this.centre = toStatuses(
      choice.model,
      nearestSchedules(choice, () => 1),
    );
    this.master = this.build();
  }

  /** Whether its objective is the true cost, wherever no line is overloaded. */
  get isExact(): boolean {
    return !this.bounds?.groups.length;
  }

  /** Holds the day with every source at 0 MW, at no cost, so that all its commitments are feasible. */
  holdEmptyDay(): void {
    if (this.days.every(({ mw }) => mw.some(Boolean)))
      this.rebuildWith({ mw: new Float64Array(this.scenarios[0].mw.length), weight: 0 });
  }

  /**
   * Holds the scenario that the cuts missed most at the last candidate, if it alone is much of what they miss and of the
   * `allowance`. That is one whose ramps or storage run out, where no price for them holds at other commitments.
   */
  holdWorst(allowance: number): void {
    const misses = [...this.misses].sort((a, b) => b[1] - a[1]);
    const total = misses.reduce((sum, [, miss]) => sum + miss, 0);
    this.misses = new Map();
    if (misses.length === 0 || this.days.length >= MOST_HELD_DAYS) return;
    const [worst, miss] = misses[0];
    if (miss < Math.max(allowance / 2, total / 5)) return;
    this.bounds?.release(worst);
    this.rebuildWith(this.scenarios[worst]);
  }

  /** Solves the LP relaxation, with the line limits and cuts that it needs. If it is cut short, the last solution stands. */
  relax(standing: Standing): Point | "infeasible" | null {
    let point = this.cutRelaxation(standing);
    for (let pass = 0; pass < REJOININGS && this.bounds && isPoint(point) && !standing.isOver; pass++) {
      const leastGain = 2 * RELAXATION_SHARE * standing.allowance(point.objective);
      const gain = this.bounds.rejoin(this.statusesOf(point), leastGain);
      if (gain === 0) break;
      this.master.dropCuts();
      this.isUncut = true;
      point = this.cutRelaxation(standing);
    }
    return point;
  }

  /** Adds the line limits and cuts that a point breaks, and says whether there were any. */
  cutOff(point: Point): boolean {
    const brokeLines = this.master.addLineLimits(point, LINE_MARGIN);
    return this.cutAt(this.statusesOf(point), point).added > 0 || brokeLines;
  }

  /** Takes in the prices of some scenarios at a commitment. */
  survey(statuses: Statuses, scenarios: number[], priced: PricedScenario[]): void {
    this.bounds?.pool.add(priced.map(({ prices }) => prices));
    this.measureMisses(statuses, scenarios, priced);
  }

  /** Takes in every scenario's prices at a commitment, and adds the cuts that make its cost exact. */
  learn(statuses: Statuses, priced: PricedScenario[], isBest: boolean): void {
    const { bounds } = this;
    if (!bounds || this.isExact) return;
    const plane = bounds.learn(
      statuses,
      priced.map(({ prices }) => prices),
      isBest,
    );
    this.measureMisses(
      statuses,
      bounds.members,
      bounds.members.map((s) => priced[s]),
    );
    const { master } = this;
    const cut = combine([-1, plane], [1, variable(master.firstValue + bounds.groups.length)]);
    for (const [g, { weight }] of bounds.groups.entries())
      addTo(cut, variable(master.firstValue + g), weight);
    master.addCuts([cut], { stays: true });
    this.cutAt(statuses, null);
  }

  private measureMisses(statuses: Statuses, scenarios: number[], priced: PricedScenario[]): void {
    const values = this.bounds?.values(statuses, scenarios) ?? [];
    this.misses = new Map();
    let [missed, cost] = [0, 0];
    for (const [i, s] of scenarios.entries()) {
      const { weight } = this.scenarios[s];
      this.misses.set(s, weight * (priced[i].cost - values[i]));
      missed += weight * (priced[i].cost - values[i]);
      cost += weight * Math.abs(priced[i].cost);
    }
    if (this.holdsMeans || !(missed > GROSS_MISS * cost)) return;
    this.holdsMeans = true;
    this.misses = new Map();
    this.rebuild();
  }

  private statusesOf({ columns }: Point): Statuses {
    return columns.slice(0, statusCount(this.choice.model));
  }

  /** Ben-Ameur and Neto's in-out method: cuts are taken halfway from the last such place to the master's solution. */
  private cutRelaxation(standing: Standing): Point | "infeasible" | null {
    if (this.isUncut) this.cutAt(this.centre, null);
    this.isUncut = false;
    for (let round = 0; ; round++) {
      const point = this.master.solveRelaxation(standing.secondsLeft);
      if (!isPoint(point)) return point ?? this.relaxed;
      this.relaxed = point;
      standing.raiseBound(point.objective);
      if (standing.isOver) return point;
      if (this.master.addLineLimits(point, LINE_MARGIN)) continue;
      if (this.isExact || round >= MAX_ROUNDS) return point;
      const statuses = this.statusesOf(point);
      const enough = Math.max(
        RELAXATION_SHARE * standing.allowance(point.objective),
        1e-6 * Math.abs(point.objective),
      );
      this.centre = this.centre.map((value, i) => (value + statuses[i]) / 2);
      let { shortfall } = this.cutAt(this.centre, point);
      if (shortfall <= enough) ({ shortfall } = this.cutAt(statuses, point));
      if (shortfall <= enough) return point;
    }
  }

  /** Adds the planes at `statuses` that `point` lies below, or all. `shortfall` is how far, weighted and summed. */
  private cutAt(statuses: Statuses, point: Point | null): { added: number; shortfall: number } {
    const { bounds, master } = this;
    const cuts: Expression[] = [];
    let shortfall = 0;
    for (const [g, plane] of bounds?.groupPlanes(statuses).entries() ?? []) {
      const value = variable(master.firstValue + g);
      const cut = combine([1, value], [-1, plane]);
      const missed = point ? -evaluate(cut, point.columns) : 0;
      if (point && missed <= 1e-6 + 1e-7 * Math.abs(evaluate(value, point.columns))) continue;
      shortfall += (bounds as CostBounds).groups[g].weight * missed;
      cuts.push(cut);
    }
    master.addCuts(cuts);
    return { added: cuts.length, shortfall };
  }

  private rebuildWith(day: Scenario): void {
    this.days.push(day);
    this.rebuild();
  }

  private rebuild(): void {
    this.builds++;
    this.master.dispose();
    this.master = this.build();
    this.isUncut = true;
    this.relaxed = null;
  }

  /** After the groups' columns comes one for what the hours cost together beyond what they cost apart. */
  private build(): Master {
    const groups = this.bounds?.groups ?? [];
    const valueWeights = [...groups.map(({ weight }) => weight), 1];
    const { model } = this.choice;
    const members = this.holdsMeans ? (this.bounds?.members.map((s) => this.scenarios[s]) ?? []) : [];
    const count = Math.max(1, Math.min(MOST_MEANS, Math.floor(MEAN_COLUMNS / countColumns(model))));
    const means = meanDays(model, members, count);
    const master = new Master(this.highs, this.choice, {
      needs: this.needs,
      days: this.days,
      valueWeights,
      means,
    });
    master.addCuts([variable(master.firstValue + groups.length)], { stays: true });
    return master;
  }
}

function isPoint(outcome: Point | "infeasible" | null): outcome is Point {
  return outcome !== null && outcome !== "infeasible";
}
