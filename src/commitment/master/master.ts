import type { CallbackEventFor, Highs, Model } from "highs";
import {
  addTo,
  constant,
  type Expression,
  LinearProgram,
  variable,
} from "../../dispatch/program/linearProgram.ts";
import { runModel } from "../../dispatch/textbook/highsRuntime.ts";
import { addTextbookDay } from "../../dispatch/textbook/textbookLp.ts";
import type { Choice } from "../rules/choice.ts";
import type { Scenario } from "../rules/scenarios.ts";
import { type Statuses, statusCount } from "../rules/statuses.ts";
import { addCommitment } from "./addCommitment.ts";
import { type CapacityNeed, committedSize } from "./capacityNeeds.ts";
import { createLazyLines, type LazyLines } from "./lazyLines.ts";

export interface MasterContent {
  needs: CapacityNeed[];
  /** The scenarios whose whole dispatch it holds. */
  days: Scenario[];
  /** The weights of the columns that stand for the other scenarios' cost, and that cuts bound from below. */
  valueWeights: number[];
  /** Means of those scenarios. Cost is convex in the MW, so their dispatch bounds those columns too, by Jensen's inequality. */
  means: Scenario[];
}

export interface Point {
  /** Every column, the statuses first. */
  columns: Float64Array;
  objective: number;
}

export interface IntegerOptions {
  seconds: number;
  gap: number;
  nodes?: number;
  start?: Statuses;
  /** Status columns to hold at their values in this solve alone. The bound then says nothing of the whole problem. */
  held?: Map<number, number>;
  onSolution(point: Point): void;
  /** Returns true to stop. */
  onBound(bound: number): boolean;
}

export interface IntegerOutcome {
  /** +∞ if there is no solution. */
  bound: number;
  /** Whether more nodes or time would change nothing. */
  isComplete: boolean;
}

/** HiGHS's `primal_solution_status` of a feasible solution. */
const FEASIBLE = 2;

/** The commitment as a MIP in a persistent HiGHS model, to which line limits and cuts are added. */
export class Master {
  /** The first of the value columns. */
  readonly firstValue: number;
  private readonly highs: Highs;
  private readonly model: Model;
  private readonly lp = new LinearProgram();
  private readonly lines: LazyLines | null;
  private readonly statusCount: number;
  /** The rows that `dropCuts` takes away. */
  private passingRows: number[] = [];
  private rowCount: number;

  constructor(highs: Highs, choice: Choice, { needs, days, valueWeights, means }: MasterContent) {
    const { lp } = this;
    this.highs = highs;
    this.statusCount = statusCount(choice.model);
    this.lines = createLazyLines(choice.model.network);
    const statuses = addCommitment(lp, choice);
    for (const need of needs) lp.addRow(need.least, committedSize(need, statuses), Infinity);
    const addDay = (mw: Float64Array, weight: number): Expression[] => {
      const options = { kind: "exact" as const, statuses, weight };
      const day = addTextbookDay(lp, choice.model, options, { network: this.lines?.addBalances });
      for (const [i, { column, lowerShare }] of day.sourceColumns.entries())
        [lp.colLower[column], lp.colUpper[column]] = [lowerShare * mw[i], mw[i]];
      return day.costByHour;
    };
    for (const { mw, weight } of days) addDay(mw, weight);
    const aboveMeans = constant(0);
    for (const { mw, weight } of means) for (const cost of addDay(mw, 0)) addTo(aboveMeans, cost, -weight);
    this.firstValue = lp.cost.length;
    for (const weight of valueWeights)
      addTo(aboveMeans, variable(lp.addColumn(-Infinity, Infinity, weight), weight));
    if (means.length > 0) lp.addRow(0, aboveMeans, Infinity);
    // HiGHS calls a model with no columns empty, and does not solve it.
    lp.addColumn(0, 0);
    const data = lp.toModelData();
    this.rowCount = data.numRows;
    this.model = highs.createModel(data);
    this.model.changeObjectiveOffset(lp.offset);
    // Feasibility jump finds only commitments that shed most of the load.
    this.model.options.set({ output_flag: false, mip_heuristic_run_feasibility_jump: false });
  }

  /** Each must be at least 0. One that `stays` is never dropped. */
  addCuts(cuts: Expression[], { stays } = { stays: false }): void {
    const rows = new LinearProgram();
    for (const cut of cuts) {
      const row = this.rowCount + rows.addRow(0, cut, Infinity);
      if (!stays) this.passingRows.push(row);
    }
    this.addRows(rows);
  }

  dropCuts(): void {
    if (this.passingRows.length > 0) this.model.deleteRows({ kind: "set", indices: this.passingRows });
    this.rowCount -= this.passingRows.length;
    this.passingRows = [];
  }

  /** See `LazyLines.addLimits`. */
  addLineLimits(point: Point, margin: number): boolean {
    const rows = new LinearProgram();
    const isBroken = this.lines?.addLimits(rows, point.columns, margin) ?? false;
    this.addRows(rows);
    return isBroken;
  }

  breaksLineLimits(point: Point): boolean {
    return this.lines?.breaksLimits(point.columns) ?? false;
  }

  /** With the statuses free to be fractions. Null if time ran out, or HiGHS gave up. */
  solveRelaxation(seconds: number): Point | "infeasible" | null {
    const { modelStatus } = this.highs.constants;
    if (seconds <= 0) return null;
    const endMs = performance.now() + 1000 * seconds;
    let status = this.run(seconds);
    if (status !== modelStatus.optimal && status !== modelStatus.timeLimit) {
      this.model.clearSolver();
      status = this.run((endMs - performance.now()) / 1000);
    }
    if (status === modelStatus.infeasible) return "infeasible";
    if (status !== modelStatus.optimal) return null;
    return { columns: this.model.getSolution().colValue, objective: this.model.getObjectiveValue() };
  }

  solveInteger({ seconds, gap, nodes, start, held, onSolution, onBound }: IntegerOptions): IntegerOutcome {
    const { model, lp, statusCount } = this;
    if (statusCount === 0) return this.solveWithoutUnits(seconds, onSolution);
    const { callbackType, modelStatus, variableType } = this.highs.constants;
    const statuses = { kind: "range" as const, from: 0, to: statusCount - 1 };
    const [lower, upper] = [lp.colLower.slice(0, statusCount), lp.colUpper.slice(0, statusCount)];
    const holding = (bounds: number[]): number[] => bounds.map((bound, i) => held?.get(i) ?? bound);
    const basis = model.getModelStatus() === modelStatus.optimal ? model.getBasis() : null;
    model.changeColsBounds(statuses, holding(lower), holding(upper));
    model.changeColsIntegrality(statuses, new Int32Array(statusCount).fill(variableType.integer));
    // HiGHS would take the relaxation's solution for a start, and spend long on mending it.
    model.clearSolver();
    if (start) model.setSolution({ indices: [...start.keys()], values: start });
    model.options.set({ mip_rel_gap: gap, mip_max_nodes: nodes ?? 2 ** 31 - 1 });
    const status = this.run(seconds, {
      [callbackType.mipImprovingSolution]: ({ data }: CallbackEventFor<4>) => {
        onSolution({
          columns: data.mip_solution as Float64Array,
          objective: data.objective_function_value as number,
        });
      },
      [callbackType.mipInterrupt]: (event: CallbackEventFor<6>) => {
        if (onBound(event.data.mip_dual_bound as number)) event.interrupt();
      },
    });
    const hasFailed = status === modelStatus.solveError;
    const bound = hasFailed ? -Infinity : (model.info.get("mip_dual_bound") as number);
    if (!hasFailed && model.info.get("primal_solution_status") === FEASIBLE)
      onSolution({ columns: model.getSolution().colValue, objective: model.getObjectiveValue() });
    model.clearIntegrality();
    model.changeColsBounds(statuses, lower, upper);
    if (basis) model.setBasis(basis);
    const isComplete = status !== modelStatus.solutionLimit && status !== modelStatus.timeLimit;
    return { bound: status === modelStatus.infeasible ? Infinity : bound, isComplete };
  }

  dispose(): void {
    this.model.dispose();
  }

  private solveWithoutUnits(seconds: number, onSolution: (point: Point) => void): IntegerOutcome {
    const point = this.solveRelaxation(seconds);
    if (point === null || point === "infeasible")
      return { bound: point ? Infinity : -Infinity, isComplete: true };
    onSolution(point);
    return { bound: point.objective, isComplete: true };
  }

  private addRows(rows: LinearProgram): void {
    const { numRows, rowLower, rowUpper, matrix } = rows.toModelData();
    if (numRows === 0) return;
    const [lower, upper] = [Float64Array.from(rowLower), Float64Array.from(rowUpper)];
    const [starts, indices] = [Int32Array.from(matrix.starts), Int32Array.from(matrix.indices)];
    const entries = { starts, indices, values: Float64Array.from(matrix.values) };
    this.model.addRows({ lower, upper, matrix: { ...matrix, ...entries, numCols: this.lp.cost.length } });
    this.rowCount += numRows;
  }

  private run(seconds: number, callbacks?: Parameters<Model["run"]>[0]): number {
    const { model, highs } = this;
    // The limit is on a clock that runs on from solve to solve.
    model.zeroAllClocks();
    model.options.set("time_limit", Math.min(Math.max(seconds, 1e-3), 1e9));
    return runModel(highs, model, callbacks);
  }
}
