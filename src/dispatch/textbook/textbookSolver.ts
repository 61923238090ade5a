import type { Highs, Model, Solution } from "highs";
import type { DayModel } from "../model/dayModel.ts";
import { findLimitConflict, InfeasibleError } from "../model/limitConflict.ts";
import { requireWind } from "../problem/requirements.ts";
import type { DetailedSolution, DispatchSolver, ScenarioSolution, SolveKind } from "../solution/solution.ts";
import { detailedSolution, emptySolution, positivePart } from "../solution/solutionTables.ts";
import { highsRuntime, releaseHighsRuntime } from "./highsRuntime.ts";
import { buildTextbookLp, type HourLayout, RADIANS_PER_ANGLE } from "./textbookLp.ts";

interface LoadedLp {
  highsModel: Model;
  hours: HourLayout[];
  rampRows: number[];
  columnCost: ArrayLike<number>;
  /** By hour, then farm, which is the rising order that HiGHS asks for. */
  windColumns: Int32Array;
  noWind: Float64Array;
}

/** The whole LP in a persistent HiGHS model, which is built on first use. */
export async function createTextbookSolver(
  model: DayModel,
  { warmStart }: { warmStart: boolean },
): Promise<DispatchSolver> {
  return new TextbookSolver(await highsRuntime(), model, warmStart);
}

class TextbookSolver implements DispatchSolver {
  private highs: Highs | null;
  private readonly model: DayModel;
  private readonly warmStart: boolean;
  private readonly loaded = new Map<SolveKind, LoadedLp>();

  constructor(highs: Highs, model: DayModel, warmStart: boolean) {
    this.highs = highs;
    this.model = model;
    this.warmStart = warmStart;
  }

  solve(availableMw: Float64Array, kind: SolveKind): ScenarioSolution {
    const { lp, solution } = this.optimise(availableMw, kind);
    return summarise(this.model, lp, solution, availableMw);
  }

  solveInDetail(availableMw: Float64Array): DetailedSolution {
    const { model } = this;
    const { lp, solution } = this.optimise(availableMw, "exact");
    const value = (column: number): number => solution.colValue[column];
    return detailedSolution(model, availableMw, summarise(model, lp, solution, availableMw), (hour) => {
      const { outputs, wind, shed, angles, balanceRows } = lp.hours[hour];
      return {
        outputMw: outputs.map(({ baseMw, segments }) =>
          segments.reduce((mw, column) => mw + value(column), baseMw),
        ),
        windMw: wind.map(value),
        shedMw: shed.map(value),
        flowMw: model.network.lines.map(
          ({ from, to, mwPerRadian, shiftRadians }) =>
            mwPerRadian * ((value(angles[from]) - value(angles[to])) * RADIANS_PER_ANGLE - shiftRadians),
        ),
        balanceDuals: balanceRows.map((row) => solution.rowDual[row]),
      };
    });
  }

  dispose(): void {
    for (const { highsModel } of this.loaded.values()) highsModel.dispose();
    this.loaded.clear();
    if (this.highs) releaseHighsRuntime(this.highs);
    this.highs = null;
  }

  private optimise(availableMw: Float64Array, kind: SolveKind): { lp: LoadedLp; solution: Solution } {
    const { highs, model } = this;
    if (!highs) throw new Error("The solver has been disposed of");
    const farms = model.farmBuses.length;
    requireWind(availableMw, farms, model.hours);
    const lp = this.loaded.get(kind) ?? loadLp(highs, model, kind);
    this.loaded.set(kind, lp);
    const { highsModel, windColumns, noWind } = lp;
    if (farms > 0) {
      const upper = noWind.map((_, i) => availableMw[(i % farms) * model.hours + Math.floor(i / farms)]);
      highsModel.changeColsBounds({ kind: "set", indices: windColumns }, noWind, upper);
    }

    const statuses = highs.constants.modelStatus;
    let status = this.warmStart ? run(highs, highsModel) : statuses.notSet;
    for (const presolve of ["choose", "off"]) {
      if (status === statuses.optimal) break;
      highsModel.clearSolver();
      highsModel.options.set("presolve", presolve);
      status = run(highs, highsModel);
    }
    if (status === statuses.infeasible)
      throw new InfeasibleError("No dispatch meets the demand within the line and ramp limits");
    if (status !== statuses.optimal) throw new Error(`HiGHS ended with model status ${status}, not optimal`);
    return { lp, solution: highsModel.getSolution() };
  }
}

function loadLp(highs: Highs, model: DayModel, kind: SolveKind): LoadedLp {
  const conflict = findLimitConflict(model);
  if (conflict) throw new InfeasibleError(conflict);
  const { data, hours, rampRows } = buildTextbookLp(model, kind);
  const highsModel = highs.createModel(data);
  highsModel.options.set("output_flag", false);
  const windColumns = Int32Array.from(hours.flatMap(({ wind }) => wind));
  const noWind = new Float64Array(windColumns.length);
  return { highsModel, hours, rampRows, columnCost: data.colCost, windColumns, noWind };
}

/** A run that HiGHS gives up on throws; here it is one more status that is not optimal. */
function run(highs: Highs, highsModel: Model): number {
  try {
    return highsModel.run().modelStatus;
  } catch (error) {
    if (error instanceof highs.errors.HighsError) return highs.constants.modelStatus.solveError;
    throw error;
  }
}

function summarise(
  model: DayModel,
  lp: LoadedLp,
  solution: Solution,
  availableMw: Float64Array,
): ScenarioSolution {
  const { colValue, colDual, rowDual } = solution;
  const result = emptySolution(model);
  for (const [hour, { firstColumn, endColumn, baseCost, wind, shed }] of lp.hours.entries()) {
    let cost = baseCost;
    for (let column = firstColumn; column < endColumn; column++)
      cost += lp.columnCost[column] * colValue[column];
    result.costByHour[hour] = cost;
    result.cost += cost;
    for (const column of shed) result.shedMw[hour] += positivePart(colValue[column]);
    for (const [f, column] of wind.entries()) {
      const i = f * model.hours + hour;
      result.windGradient[i] = 0 - positivePart(-colDual[column]);
      result.curtailedMw[hour] += positivePart(availableMw[i] - colValue[column]);
    }
  }
  result.rampsBind = lp.rampRows.some((row) => positivePart(Math.abs(rowDual[row])) > 0);
  return result;
}
