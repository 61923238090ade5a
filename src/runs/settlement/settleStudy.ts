import { summariseCommitment } from "../../dispatch/problem/commitmentSummary.ts";
import type { Grid } from "../../dispatch/problem/grid.ts";
import type { DispatchProblem } from "../../dispatch/problem/problem.ts";
import { committedGenerators } from "../../dispatch/problem/unitSettings.ts";
import { energyMwh, penaltyCost } from "../../dispatch/solution/solution.ts";
import { quantile, rankOf } from "../../estimators/statistics/costDistribution.ts";
import { endStateOf } from "../../inputs/day/dayState.ts";
import type { GivenMw } from "../../inputs/day/givenMw.ts";
import { toDispatchProblem } from "../../inputs/day/lpSource.ts";
import { rowNames } from "../../inputs/day/rowNames.ts";
import type { StoredProblem } from "../../inputs/day/storedProblem.ts";
import { loadDay } from "../../inputs/problem/prepareLp.ts";
import { readActuals } from "../../inputs/sources/actuals.ts";
import { sum } from "../../numerics/sum.ts";
import { findDaysOfStudies } from "../../store/backtests/backtestDays.ts";
import { saveSettlement } from "../../store/backtests/settlements.ts";
import type { RunRow } from "../../store/work/runs.ts";
import { HOURS_PER_DAY } from "../../uncertainty/hoursPerDay.ts";
import { UserError } from "../../userError.ts";
import { readChoiceFindings } from "../choice/foundCommitments.ts";
import { requireRun, requireSucceededStudy } from "../engine/requireRun.ts";
import { toJson } from "../engine/runKind.ts";
import type { Runtime } from "../engine/runtime.ts";
import { type Dispatch, solveDispatch } from "../study/solveDispatch.ts";
import { COST_BANDS, type Outturn, type SettlementDocument } from "./settlement.ts";

export async function settleStudy(
  runtime: Runtime,
  { studyId, mw = [] }: { studyId: string; mw?: GivenMw[] },
): Promise<RunRow> {
  const [day] = await findDaysOfStudies(runtime.store, [studyId]);
  if (day)
    throw new UserError(
      `studyId names a day of the backtest ${day.backtestId}, which settles its own days; settle a rerun of it`,
      { code: "IN_USE", field: "studyId" },
    );
  await settle(runtime, studyId, mw);
  return requireRun(runtime.store, "STUDY", studyId, "studyId");
}

/** Solves a study's day as it happened, and stores the outcome. What `given` leaves out comes from its sources. */
export async function settle(
  runtime: Runtime,
  studyId: string,
  given: GivenMw[],
): Promise<SettlementDocument> {
  const { store } = runtime;
  const { study, result } = await requireSucceededStudy(store, studyId, "studyId");
  const day = await loadDay(store, studyId, "studyId");
  const mw = [...given, ...(await readActuals(store, day.problem, given))];
  // The next day starts from this dispatch, so it must not depend on what the solver did before.
  const dispatch = await solveDispatch(runtime, day, { mw: mw.length > 0 ? mw : undefined, cold: true });
  const { solution, hours, lp } = dispatch;
  const grid: Grid = JSON.parse(lp.gridDocument);
  const problem = toDispatchProblem(grid, day.problem);
  const [choice] = await readChoiceFindings(store, study.choiceId ? [study.choiceId] : []);
  const { distribution, expectedCost } = result;
  const document: SettlementDocument = {
    ...outturnOf(problem, dispatch, hours),
    ownDate: hours > HOURS_PER_DAY ? outturnOf(problem, dispatch, HOURS_PER_DAY) : undefined,
    expectedCost,
    bands: COST_BANDS.map(({ level, lowerP, upperP }) => ({
      level,
      lower: quantile(distribution, lowerP),
      upper: quantile(distribution, upperP),
    })),
    rank: rankOf(distribution, solution.cost),
    timedOut: choice?.stoppedBy === "TIME",
    costByHour: Array.from(solution.costByHour),
    shedMw: Array.from(solution.shedMw),
    actuals: namedActuals(grid, day.problem, dispatch, given),
    endState: endStateOf(problem, await dispatch.details()),
    warnings:
      mw.length > 0
        ? (lp.problem.warnings ?? []).filter((text) => !day.problem.warnings?.includes(text))
        : ["Nothing in the day is uncertain, so its actual cost is that of its forecast."],
  };
  await saveSettlement(store, studyId, toJson(document));
  return document;
}

/** Of the first `hours`. */
function outturnOf(
  problem: DispatchProblem,
  { solution, lp, hours: horizon }: Dispatch,
  hours: number,
): Outturn {
  const [costByHour, shedMw, curtailedMw] = [solution.costByHour, solution.shedMw, solution.curtailedMw].map(
    (hourly) => hourly.subarray(0, hours),
  );
  const [surplusMw, reserveShortfallMw] = [solution.surplusMw, solution.reserveShortfallMw].map((hourly) =>
    hourly?.subarray(0, hours),
  );
  const actualCost = hours === horizon ? solution.cost : sum(costByHour);
  const units = committedGenerators(problem).map((unit) => ({ ...unit, on: unit.on.slice(0, hours) }));
  const { startUpCost } = summariseCommitment(units);
  return {
    actualCost,
    startUpCost,
    totalCost: actualCost + startUpCost,
    penaltyCost: penaltyCost({ ...solution, shedMw, surplusMw, reserveShortfallMw }, lp.penalties),
    shedMwh: energyMwh(shedMw),
    surplusMwh: energyMwh(surplusMw),
    reserveShortfallMwh: energyMwh(reserveShortfallMw),
    curtailedMwh: energyMwh(curtailedMw),
  };
}

/** The sources in their order, and then the profiles that were given. */
function namedActuals(
  grid: Grid,
  problem: StoredProblem,
  { availableMw, hours }: Dispatch,
  given: GivenMw[],
): SettlementDocument["actuals"] {
  const { sources, generators } = rowNames(grid, problem);
  const profiles = given
    .filter(({ source }) => source === undefined)
    .map(({ name, generator = 0, mw }) => ({ name: name ?? generators[generator - 1], mw }));
  return [
    ...sources.map((name, s) => ({ name, mw: Array.from(availableMw.subarray(s * hours, (s + 1) * hours)) })),
    ...profiles.filter(({ name }) => !sources.includes(name)),
  ];
}
