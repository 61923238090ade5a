import { fileBytes } from "../../formats/bytes/fileContent.ts";
import type { NamedFile } from "../../formats/bytes/fileTree.ts";
import { isoDate } from "../../formats/isoDate.ts";
import type { StudyFile } from "../../formats/studyFile/studyFile.ts";
import { assertName } from "../../inputs/checks/labels.ts";
import { assertWithin, type Limits } from "../../inputs/checks/limits.ts";
import { dayNumber } from "../../inputs/history/history.ts";
import { deleteDaysFrom, findBacktestDays } from "../../store/backtests/backtestDays.ts";
import {
  type BacktestRow,
  claimDigest,
  countBacktests,
  insertBacktest,
  lockBacktest,
  updateBacktest,
} from "../../store/backtests/backtests.ts";
import { allOrNothing } from "../../store/connection/allOrNothing.ts";
import { UserError } from "../../userError.ts";
import type { Runtime } from "../engine/runtime.ts";
import { type BacktestFiles, changeOf, checkFiles, digestOf, loadBacktestFiles } from "./backtestFiles.ts";
import { deleteStudiesOf } from "./stopBacktest.ts";

export interface BacktestRequest extends Partial<BacktestFiles> {
  study: NamedFile;
  from: string;
  to: string;
  name?: string;
}

/** Of a study file's backtests from one date, how many of the newest are looked at for one with the same files. */
const SEARCHED_BACKTESTS = 20;

/** A backtest of the same first date and files, or of series that have since grown, goes on instead. */
export async function startBacktest(runtime: Runtime, request: BacktestRequest): Promise<BacktestRow> {
  const { study, files = [], from, to, name } = request;
  assertRange(runtime.limits, from, to);
  if (name !== undefined) assertName(name, "name");
  const read = await checkFiles(runtime, { study, files });
  const digest = digestOf(from, study);
  return allOrNothing(runtime.store, async (store) => {
    const within = { ...runtime, store };
    for (const id of await claimDigest(store, digest, SEARCHED_BACKTESTS)) {
      if (!(await lockBacktest(store, id, "wait"))) continue;
      const change = changeOf(read, (await loadBacktestFiles(store, id)).files, files);
      if (change === "OTHER") continue;
      const grown = change === "GROWN" ? JSON.stringify({ study, files }) : undefined;
      const backtest = await updateBacktest(store, id, { name, files: grown });
      return goOn(within, backtest, to, change === "GROWN" || usesStoredSources(read));
    }
    await assertRoom(within);
    const dates = { from: new Date(from), to: new Date(to) };
    const content = { files: JSON.stringify({ study, files }), digest };
    return insertBacktest(store, { ...dates, ...content, name: name ?? (read.name as string) });
  });
}

export function extendBacktest(
  runtime: Runtime,
  { id, to, ...given }: { id: string; to?: string } & Partial<BacktestFiles>,
): Promise<BacktestRow> {
  return allOrNothing(runtime.store, async (store) => {
    const within = { ...runtime, store };
    const stored = await lockBacktest(store, id, "wait");
    if (!stored) throw UserError.notFound("backtest", id, "id");
    const end = to ?? isoDate(stored.to);
    assertRange(runtime.limits, isoDate(stored.from), end);
    const { study, files: before } = await loadBacktestFiles(store, id);
    if (given.study && !fileBytes(given.study.file).equals(fileBytes(study.file)))
      throw UserError.about(
        "study",
        "is not the backtest's study file: only the files that it names may change",
      );
    const { files = before } = given;
    const read = await checkFiles(within, { study, files });
    const change = changeOf(read, before, files);
    if (change === "SAME") return goOn(within, stored, end, usesStoredSources(read));
    // Its earlier days are then not those that these files would give, so no start may take it for theirs.
    const digest = change === "OTHER" ? "" : undefined;
    return goOn(
      within,
      await updateBacktest(store, id, { files: JSON.stringify({ study, files }), digest }),
      end,
      true,
    );
  });
}

function usesStoredSources({ sources = [] }: StudyFile): boolean {
  return sources.some(({ sourceId }) => sourceId !== undefined);
}

/** Days that were skipped at its end are tried again after a failure, or if their data may have come since. */
async function goOn(
  runtime: Runtime,
  backtest: BacktestRow,
  to: string,
  mayHaveNewData: boolean,
): Promise<BacktestRow> {
  const { store } = runtime;
  const { id, status, finishedAt } = backtest;
  const laterOf = (date: Date | undefined): Date =>
    new Date(Math.max(Date.parse(to), date?.getTime() ?? -Infinity));
  if (!finishedAt) return updateBacktest(store, id, { to: laterOf(backtest.to) });

  const days = await findBacktestDays(store, [id]);
  const retries = mayHaveNewData || status === "FAILED";
  const kept =
    days.findLastIndex((day) => day.status === "SETTLED" || (day.status === "SKIPPED" && !retries)) + 1;
  const reached = days[kept - 1]?.date;
  // A cancelled one that has reached its last date still has to end.
  if (
    reached &&
    reached >= new Date(to) &&
    status !== "FAILED" &&
    (status === "SUCCEEDED" || reached < backtest.to)
  )
    return backtest;
  await assertRoom(runtime);
  if (kept < days.length) await deleteDaysFrom(store, id, days[kept].date);
  await deleteStudiesOf(store, days.slice(kept));
  return updateBacktest(store, id, { to: laterOf(reached), status: "QUEUED", error: null, finishedAt: null });
}

function assertRange(limits: Limits, from: string, to: string): void {
  const days = dayNumber(to) - dayNumber(from) + 1;
  if (days < 1) throw UserError.about("to", `is ${to}, which is before the first date, ${from}`);
  assertWithin(limits, "backtestDays", days, "The backtest would have # days", "to");
}

async function assertRoom({ store, limits }: Runtime): Promise<void> {
  const unfinished = (await countBacktests(store, { finishedAt: null })) + 1;
  assertWithin(limits, "queuedBacktests", unfinished, "This would make # unfinished backtests");
}
