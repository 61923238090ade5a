import { isoDate } from "../../formats/isoDate.ts";
import { type DayState, endStateOf, heldForADay } from "../../inputs/day/dayState.ts";
import { toDispatchProblem } from "../../inputs/day/lpSource.ts";
import { loadDay } from "../../inputs/problem/prepareLp.ts";
import {
  type BacktestDayRow,
  findBacktestDays,
  findLastDays,
  saveBacktestDay,
} from "../../store/backtests/backtestDays.ts";
import { type BacktestRow, lockBacktest, updateBacktest } from "../../store/backtests/backtests.ts";
import { readGridContent } from "../../store/catalogue/grids.ts";
import { allOrNothing, orNothing } from "../../store/connection/allOrNothing.ts";
import type { Store } from "../../store/connection/store.ts";
import { findRuns, isFinished } from "../../store/work/runs.ts";
import { UserError } from "../../userError.ts";
import type { Runtime } from "../engine/runtime.ts";
import { settle } from "../settlement/settleStudy.ts";
import { dayAfter } from "./backtestDates.ts";
import { startDay } from "./startDay.ts";

/**
 * Takes a backtest's next step, if it is due: it starts a day, settles one, or ends. A step is one transaction, so
 * whatever cuts it short leaves nothing to repair. Resolves to whether it took one.
 */
export function stepBacktest(outer: Runtime, id: string): Promise<boolean> {
  return allOrNothing(outer.store, async (store) => {
    const runtime = { ...outer, store };
    const backtest = await lockBacktest(store, id, "skip");
    if (!backtest || backtest.finishedAt) return false;
    const [last, before] = await findLastDays(store, id);
    if (last?.status === "RUNNING") return closeDay(runtime, last, JSON.parse(before?.endState ?? "null"));
    const date = last ? dayAfter(last.date) : backtest.from;
    if (date > backtest.to) await finish(store, id);
    else await openDay(runtime, backtest, date, JSON.parse(last?.endState ?? "null"));
    return true;
  });
}

async function openDay(
  runtime: Runtime,
  backtest: BacktestRow,
  date: Date,
  state: DayState | null,
): Promise<void> {
  const { store } = runtime;
  const started = await orNothing(store, () => startDay(runtime, backtest, isoDate(date), state)).catch(
    toReason,
  );
  const day = { backtestId: backtest.id, date, studyId: null, reason: null, warnings: [], endState: null };
  await saveBacktestDay(
    store,
    typeof started === "string"
      ? { ...day, status: "SKIPPED", reason: started, endState: state && JSON.stringify(heldForADay(state)) }
      : { ...day, ...started, status: "RUNNING" },
  );
  if (backtest.status === "QUEUED") await updateBacktest(store, backtest.id, { status: "RUNNING" });
}

async function closeDay(runtime: Runtime, day: BacktestDayRow, began: DayState | null): Promise<boolean> {
  const { store } = runtime;
  const [study] = await findRuns(store, [day.studyId as string]);
  if (!isFinished(study)) return false;
  const close = (reason: string | null, state: DayState | null): Promise<void> =>
    saveBacktestDay(store, {
      ...day,
      status: reason === null ? "SETTLED" : "SKIPPED",
      reason,
      endState: state && JSON.stringify(state),
    });

  if (study.status === "CANCELLED") {
    await updateBacktest(store, day.backtestId, { status: "CANCELLED", finishedAt: new Date() });
  } else if (study.status === "FAILED") {
    await close(`Its study failed: ${study.error}`, began && heldForADay(began));
  } else {
    const settled = await settle(runtime, study.id, []).catch(toReason);
    if (typeof settled === "string") await close(settled, await plannedEndState(store, study.id));
    else await close(null, settled.endState);
  }
  return true;
}

/** A day without actuals still ran as it was committed. */
async function plannedEndState(store: Store, studyId: string): Promise<DayState> {
  const { problem } = await loadDay(store, studyId, "id");
  return endStateOf(toDispatchProblem(await readGridContent(store, problem.gridId), problem));
}

/** A fault in a day's data skips that day. Any other, such as a limit or an outage, must not change the figures. */
function toReason(error: unknown): string {
  if (error instanceof UserError && ["BAD_USER_INPUT", "INFEASIBLE"].includes(error.details.code))
    return error.message;
  throw error;
}

async function finish(store: Store, id: string): Promise<void> {
  const days = await findBacktestDays(store, [id]);
  const error = days.some(({ status }) => status === "SETTLED")
    ? null
    : `No day could be settled. On ${isoDate(days[0].date)}: ${days[0].reason}`;
  await updateBacktest(store, id, { status: error ? "FAILED" : "SUCCEEDED", error, finishedAt: new Date() });
}
