import { type BacktestDayRow, findBacktestDays, findLastDays } from "../../store/backtests/backtestDays.ts";
import { type BacktestRow, lockBacktest, updateBacktest } from "../../store/backtests/backtests.ts";
import { allOrNothing } from "../../store/connection/allOrNothing.ts";
import type { Store } from "../../store/connection/store.ts";
import { deleteUnused } from "../../store/deletions.ts";
import { stopRun } from "../../store/work/runStates.ts";
import { findRuns } from "../../store/work/runs.ts";
import { UserError } from "../../userError.ts";

/** Ends a backtest and its running study. A finished one is returned as it is. */
export function stopBacktest(
  outer: Store,
  id: string,
  ending: { status: "CANCELLED" } | { status: "FAILED"; error: string },
): Promise<BacktestRow> {
  return allOrNothing(outer, async (store) => {
    const backtest = await lockBacktest(store, id, "wait");
    if (!backtest) throw UserError.notFound("backtest", id, "id");
    if (backtest.finishedAt) return backtest;
    const [last] = await findLastDays(store, id);
    for (const studyId of await studiesOf(store, last?.status === "RUNNING" ? [last] : []))
      await stopRun(store, studyId, { status: "CANCELLED" });
    return updateBacktest(store, id, { ...ending, finishedAt: new Date() });
  });
}

export function deleteBacktest(outer: Store, id: string, keepStudies: boolean): Promise<string> {
  return allOrNothing(outer, async (store) => {
    await lockBacktest(store, id, "wait");
    const days = await findBacktestDays(store, [id]);
    await deleteUnused(store, "backtest", id);
    if (!keepStudies) await deleteStudiesOf(store, days);
    return id;
  });
}

/** Of days that are gone. A study that something else refers to stays. */
export async function deleteStudiesOf(store: Store, days: BacktestDayRow[]): Promise<void> {
  for (const studyId of await studiesOf(store, days))
    await deleteUnused(store, "study", studyId).catch((error: unknown) => {
      if (!(error instanceof UserError)) throw error;
    });
}

/** With their baselines. */
async function studiesOf(store: Store, days: BacktestDayRow[]): Promise<string[]> {
  const studies = await findRuns(
    store,
    days.flatMap(({ studyId }) => studyId ?? []),
  );
  return studies.flatMap(({ id, baselineId }) => (baselineId ? [id, baselineId] : [id]));
}
