import { hash } from "node:crypto";
import { fileBytes } from "../../formats/bytes/fileContent.ts";
import { inFile, type NamedFile, normalPath } from "../../formats/bytes/fileTree.ts";
import { namedTables } from "../../formats/studyFile/namedTables.ts";
import type { StudyFile } from "../../formats/studyFile/studyFile.ts";
import { assertName } from "../../inputs/checks/labels.ts";
import { assertWithin, type Limits } from "../../inputs/checks/limits.ts";
import { dayNumber } from "../../inputs/history/history.ts";
import { withContent } from "../../inputs/studyFile/upload.ts";
import { deleteDaysFrom, findBacktestDays } from "../../store/backtests/backtestDays.ts";
import {
  type BacktestRow,
  claimBacktest,
  countBacktests,
  findBacktestFiles,
  insertBacktest,
  lockBacktest,
  updateBacktest,
} from "../../store/backtests/backtests.ts";
import { allOrNothing } from "../../store/connection/allOrNothing.ts";
import { UserError } from "../../userError.ts";
import type { Runtime } from "../engine/runtime.ts";
import { openRequest } from "../study/startStudyFile.ts";
import { dateText } from "./backtestDates.ts";
import type { BacktestFiles } from "./startDay.ts";
import { deleteStudiesOf } from "./stopBacktest.ts";

export interface BacktestRequest extends Partial<BacktestFiles> {
  study: NamedFile;
  from: string;
  to: string;
  name?: string;
}

/** A backtest of the same files and first date goes on instead, so that a request can always be repeated. */
export async function startBacktest(runtime: Runtime, request: BacktestRequest): Promise<BacktestRow> {
  const { study, files = [], from, to, name } = request;
  assertRange(runtime.limits, from, to);
  if (name !== undefined) assertName(name, "name");
  const { ownName, ...content } = await checkFiles(runtime, { study, files }, from);
  return allOrNothing(runtime.store, async (store) => {
    const within = { ...runtime, store };
    const stored = await claimBacktest(store, content.digest);
    if (stored) return goOn(within, name ? await updateBacktest(store, stored.id, { name }) : stored, to);
    await assertRoom(within);
    return insertBacktest(store, {
      ...content,
      name: name ?? ownName,
      from: new Date(from),
      to: new Date(to),
    });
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
    const [from, end] = [dateText(stored.from), to ?? dateText(stored.to)];
    assertRange(runtime.limits, from, end);
    const { study }: BacktestFiles = JSON.parse(await findBacktestFiles(store, id));
    if (given.study && !fileBytes(given.study.file).equals(fileBytes(study.file)))
      throw UserError.about(
        "study",
        "is not the backtest's study file: only the files that it names may change",
      );
    const { files } = given;
    if (!files) return goOn(within, stored, end);
    const { ownName: _, ...content } = await checkFiles(within, { study, files }, from);
    return goOn(within, await updateBacktest(store, id, content), end, content.digest !== stored.digest);
  });
}

/** Days that were skipped at its end are tried again after a failure, or with files that may now have their data. */
async function goOn(
  runtime: Runtime,
  backtest: BacktestRow,
  to: string,
  hasNewFiles = false,
): Promise<BacktestRow> {
  const { store } = runtime;
  const { id, status, finishedAt } = backtest;
  const days = await findBacktestDays(store, [id]);
  const unsettled = days.slice(days.findLastIndex((day) => day.status === "SETTLED") + 1);
  const isRunning = unsettled.at(-1)?.status === "RUNNING";
  const retries = finishedAt !== null && (hasNewFiles || status === "FAILED");
  const redone = retries ? unsettled : isRunning && finishedAt ? unsettled.slice(-1) : [];
  const last = new Date(Math.max(Date.parse(to), backtest.to.getTime()));
  if (!finishedAt) return updateBacktest(store, id, { to: last });
  const reached = days[days.length - redone.length - 1]?.date;
  if (status !== "FAILED" && reached && reached >= new Date(to) && (status === "SUCCEEDED" || reached < last))
    return backtest;
  await assertRoom(runtime);
  if (redone.length > 0) await deleteDaysFrom(store, id, redone[0].date);
  await deleteStudiesOf(store, redone);
  // One that was stopped goes only as far as it is now asked to.
  const end = new Date(Math.max(Date.parse(to), reached?.getTime() ?? -Infinity));
  return updateBacktest(store, id, { to: end, status: "QUEUED", error: null, finishedAt: null });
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

/** Refuses what no date could mend, as far as that takes no reading of tables. */
async function checkFiles(
  runtime: Runtime,
  given: BacktestFiles,
  from: string,
): Promise<{ files: string; digest: string; ownName: string }> {
  const opened = await openRequest(runtime, given);
  const { name: ownName = "" } = opened.study;
  assertName(ownName, "name");
  assertHasActuals(opened.study);
  for (const table of namedTables(opened.study)) withContent({ ...runtime, ...opened }, table);
  const digestOf = ({ path, file }: NamedFile): string =>
    inFile(path, () => `${hash("sha256", fileBytes(file))} ${normalPath(path)}`);
  const digests = [from, digestOf(given.study), given.files.map(digestOf).sort()];
  return { files: JSON.stringify(given), digest: hash("sha256", JSON.stringify(digests)), ownName };
}

function assertHasActuals({ farms, scenarios, sources = [] }: StudyFile): void {
  const vendor = sources.findIndex(({ quantiles }) => quantiles);
  const key =
    (farms.length > 0 && "farms") ||
    (scenarios && "scenarios") ||
    (vendor >= 0 && `sources[${vendor}].quantiles`);
  if (key)
    throw UserError.about(
      key,
      "have no actuals to be held to: a backtest needs sources with forecast and actual",
    );
}
