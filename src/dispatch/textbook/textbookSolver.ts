import type { Highs, Model, Solution } from "highs";
import type { DayModel } from "../model/dayModel.ts";
import { findLimitConflict, InfeasibleError } from "../model/limitConflict.ts";
import { requireScenario } from "../problem/requirements.ts";
import type { DayProgram } from "../program/dayProgram.ts";
import { LinearProgram } from "../program/linearProgram.ts";
import type {
  DetailedSolution,
  DispatchSolver,
  PricedSolution,
  ScenarioSolution,
  SolveKind,
} from "../solution/solution.ts";
import { highsRuntime, releaseHighsRuntime, runModel } from "./highsRuntime.ts";
import { readPrices, readSummary, readTables } from "./readSolution.ts";
import { addTextbookDay } from "./textbookLp.ts";

interface LoadedLp {
  highsModel: Model;
  day: DayProgram;
  /** The places in a scenario's MW, in the rising order of their columns that HiGHS asks for. */
  places: number[];
  sourceColumns: Int32Array;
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
    return readSummary(lp.day, solution, availableMw);
  }

  solveInDetail(availableMw: Float64Array): DetailedSolution {
    const { lp, solution } = this.optimise(availableMw, "exact");
    return { ...readSummary(lp.day, solution, availableMw), ...readTables(lp.day, solution, availableMw) };
  }

  solveForPrices(availableMw: Float64Array): PricedSolution {
    const { lp, solution } = this.optimise(availableMw, "exact");
    return readPrices(lp.day, solution);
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
    requireScenario(availableMw, model.sources.length, model.hours);
    const lp = this.loaded.get(kind) ?? loadLp(highs, model, kind);
    this.loaded.set(kind, lp);
    const { highsModel, day, places, sourceColumns } = lp;
    if (places.length > 0) {
      const upper = Float64Array.from(places, (i) => availableMw[i]);
      const lower = upper.map((mw, k) => day.sourceColumns[places[k]].lowerShare * mw);
      highsModel.changeColsBounds({ kind: "set", indices: sourceColumns }, lower, upper);
    }

    const statuses = highs.constants.modelStatus;
    let status = this.warmStart ? runModel(highs, highsModel) : statuses.notSet;
    for (const presolve of ["choose", "off"]) {
      if (status === statuses.optimal) break;
      highsModel.clearSolver();
      highsModel.options.set("presolve", presolve);
      status = runModel(highs, highsModel);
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
  const lp = new LinearProgram();
  const day = addTextbookDay(lp, model, { kind });
  // HiGHS calls a model with no columns empty, and does not solve it.
  if (lp.cost.length === 0) lp.addColumn(0, 0);
  const highsModel = highs.createModel(lp.toModelData());
  highsModel.options.set("output_flag", false);
  const columnOf = (place: number): number => day.sourceColumns[place].column;
  const places = [...day.sourceColumns.keys()].sort((a, b) => columnOf(a) - columnOf(b));
  return { highsModel, day, places, sourceColumns: Int32Array.from(places, columnOf) };
}
