import type { DayModel } from "../model/dayModel.ts";
import { type CostSegment, clipCost, costAt } from "../model/schedule/convexCost.ts";
import type { DispatchTables, SolveKind } from "../solution/solution.ts";
import { addTo, constant, type Expression, type LinearProgram, variable } from "./linearProgram.ts";

/** A unit's commitment as columns, by hour: whether it is on, and whether it starts or stops as that hour begins. */
export interface StatusColumns {
  on: Expression[];
  start: Expression[];
  stop: Expression[];
}

export interface DayOptions {
  kind: SolveKind;
  /** By unit of the model. A unit that has none follows its `on`. */
  statuses?: (StatusColumns | undefined)[];
  /** What the day's cost counts for in the objective. */
  weight?: number;
}

/** A column whose bounds are `lowerShare`·MW and MW, for one source and hour. They start at 0. */
export interface SourceColumn {
  column: number;
  lowerShare: number;
}

export type HourlyTotal = "shedMw" | "curtailedMw" | "surplusMw" | "reserveShortfallMw";

/** Adds one part of the model to a day's LP. */
export type Component = (day: DayProgram) => void;

/** One scenario's dispatch within an LP: what its components add to, and where its answers are read from. */
export class DayProgram {
  readonly lp: LinearProgram;
  readonly model: DayModel;
  readonly kind: SolveKind;
  readonly statuses: (StatusColumns | undefined)[];
  readonly costByHour: Expression[];
  /** By hour, then bus: all that flows in, less all that is drawn. The network makes each 0. */
  readonly injections: Expression[][];
  /** By hour, then bus. */
  readonly balanceRows: number[][] = [];
  /** By hour, then line. */
  readonly flows: Expression[][] = [];
  /** For each hour that needs reserve. */
  readonly reserveRows = new Map<number, number>();
  /** By unit, then hour: its spinning reserve, where it can hold any. */
  readonly unitReserves: (Expression | undefined)[][];
  /** By source, then hour. */
  readonly sourceColumns: SourceColumn[] = [];
  /** The rows that join one hour to another. */
  readonly joiningRows: number[] = [];
  /** Quantities that are never negative, and add up to a solution's hourly totals. */
  readonly totals: { name: HourlyTotal; hour: number; value: Expression }[] = [];
  /** Quantities that add up to the cells of a detailed solution's tables. */
  readonly cells: { table: keyof DispatchTables; index: number; value: Expression }[] = [];
  private readonly weight: number;

  constructor(lp: LinearProgram, model: DayModel, { kind, statuses = [], weight = 1 }: DayOptions) {
    this.lp = lp;
    this.model = model;
    this.kind = kind;
    this.statuses = statuses;
    this.weight = weight;
    this.costByHour = model.loadMw.map(() => constant(0));
    this.injections = model.loadMw.map(() => model.network.buses.map(() => constant(0)));
    this.unitReserves = model.units.map(() => []);
  }

  /** A new column, at a price for each unit of it in that hour. */
  addVariable(hour: number, lower: number, upper: number, price = 0): Expression {
    const value = variable(this.lp.addColumn(lower, upper));
    if (price !== 0) this.addCost(hour, value, price);
    return value;
  }

  addCost(hour: number, value: Expression, price = 1): void {
    addTo(this.costByHour[hour], value, price);
    this.lp.addCost(value, price * this.weight);
  }

  inject(hour: number, bus: number, mw: Expression, factor = 1): void {
    addTo(this.injections[hour][bus], mw, factor);
  }

  report(table: keyof DispatchTables, row: number, hour: number, value: Expression): void {
    this.cells.push({ table, index: row * this.model.hours + hour, value });
  }

  count(name: HourlyTotal, hour: number, value: Expression): void {
    this.totals.push({ name, hour, value });
  }

  /** Output along a convex cost, from `lowerMw` to `upperMw`: a constant, and a column for each segment. */
  addOutput(hour: number, cost: CostSegment[], lowerMw: number, upperMw: number): Expression {
    const baseMw = lowerMw > -Infinity ? lowerMw : Math.min(0, upperMw);
    const output = constant(baseMw);
    this.addCost(hour, constant(costAt(cost, baseMw)));
    for (const { fromMw, toMw, slope } of clipCost(cost, lowerMw, Math.max(lowerMw, upperMw))) {
      const startMw = Math.min(Math.max(baseMw, fromMw), toMw);
      addTo(output, this.addVariable(hour, fromMw - startMw, toMw - startMw, slope));
    }
    return output;
  }
}
