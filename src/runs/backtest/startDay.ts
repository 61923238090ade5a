import { type DayState, startingFrom } from "../../inputs/day/dayState.ts";
import { storeStudyFile } from "../../inputs/studyFile/storeStudyFile.ts";
import type { BacktestRow } from "../../store/backtests/backtests.ts";
import { readGridContent } from "../../store/catalogue/grids.ts";
import type { Runtime } from "../engine/runtime.ts";
import { type Submission, submitRun } from "../engine/submitRun.ts";
import { openRequest, prepareStudyFile } from "../study/startStudyFile.ts";
import { loadBacktestFiles } from "./backtestFiles.ts";

/** Starts the study of one date. Without a state, it starts from that of the study file or its grid. */
export async function startDay(
  runtime: Runtime,
  { id, name }: BacktestRow,
  operatingDate: string,
  state: DayState | null,
): Promise<{ studyId: string; warnings: string[] }> {
  const { store, requestThreads } = runtime;
  const files = await loadBacktestFiles(store, id);
  const read = await openRequest(runtime, { ...files, operatingDate });
  const opened = { ...read, study: { ...read.study, name } };
  const problem = await storeStudyFile({ ...runtime, ...opened }, true);
  const freed: string[] = [];

  const prepare = async (): Promise<Submission> => {
    if (!state) return prepareStudyFile(runtime, opened, problem);
    const grid = await readGridContent(store, problem.gridId);
    const submission = await prepareStudyFile(runtime, opened, startingFrom(state, problem, grid));
    // A day is dispatched without knowing the next one's commitment, which, if it is given, may stop a unit too soon.
    const conflicts = submission.choice ? [] : await requestThreads.run("unitConflicts", submission.lp);
    if (conflicts.length === 0) return submission;
    freed.push(...conflicts.map(({ reason }) => `${reason}. Its initial output was left free.`));
    const units = state.units.map((unit) =>
      conflicts.some(({ generator }) => generator === unit.generator) ? { ...unit, mw: undefined } : unit,
    );
    return prepareStudyFile(runtime, opened, startingFrom({ ...state, units }, problem, grid));
  };
  const study = await submitRun(runtime, {}, prepare);
  const assumed = opened.inputs.flatMap(({ key, warnings }) =>
    warnings.map((warning) => `${key}: ${warning}`),
  );
  return { studyId: study.id, warnings: [...new Set([...assumed, ...freed])] };
}
