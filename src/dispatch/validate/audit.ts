import type { DispatchProblem } from "../problem/problem.ts";
import type { DispatchTables } from "../solution/solution.ts";

// This folder states the model a second time, from the problem's own fields. It imports nothing of the model but
// types, so that a fault there cannot hide here.

const TOLERANCE_MW = 1e-5;

/** A dispatch under examination: what it breaks, and what it costs and injects by the checks' own reckoning. */
export class Audit {
  readonly violations: string[] = [];
  readonly problem: DispatchProblem;
  readonly hours: number;
  cost = 0;
  /** For each bus in service, by hour: what flows in, less what is drawn. */
  readonly netMw = new Map<number, number[]>();
  /** By hour, the buses at which something could give power. */
  readonly poweredBuses: Set<number>[];
  private readonly tables: DispatchTables;

  constructor(problem: DispatchProblem, tables: DispatchTables) {
    this.problem = problem;
    this.tables = tables;
    this.hours = problem.loadFactors.length;
    this.poweredBuses = problem.loadFactors.map(() => new Set());
    for (const { number, type } of problem.grid.buses)
      if (type !== 4) this.netMw.set(number, new Array(this.hours).fill(0));
  }

  /** One row of a table, by hour. A row that is not there holds 0. */
  row(table: keyof DispatchTables, row: number): number[] {
    return Array.from({ length: this.hours }, (_, hour) => this.tables[table][row * this.hours + hour] ?? 0);
  }

  inject(bus: number, hour: number, mw: number): void {
    const net = this.netMw.get(bus);
    if (net) net[hour] += mw;
  }

  within(what: string, hour: number, value: number, lower: number, upper: number): void {
    const slack = TOLERANCE_MW + 1e-9 * Math.abs(value);
    if (value >= lower - slack && value <= upper + slack) return;
    const limit = lower === upper ? `not ${lower}` : value < lower ? `below ${lower}` : `above ${upper}`;
    this.violations.push(`In hour ${hour}, ${what} is ${value}, ${limit}.`);
  }
}
