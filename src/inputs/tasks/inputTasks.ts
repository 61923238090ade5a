import { checkFeasible } from "../../dispatch/checkFeasible.ts";
import { conflictOf } from "../../dispatch/model/limitConflict.ts";
import type { DispatchTables, Penalties } from "../../dispatch/solution/solution.ts";
import { validateDispatch } from "../../dispatch/validate/validateDispatch.ts";
import { type FileContent, fileBytes } from "../../formats/bytes/fileContent.ts";
import { parseStudyFile } from "../../formats/studyFile/studyFile.ts";
import { settleChoice } from "../choice/settleChoice.ts";
import { type LpSource, openLp, toDispatchProblem } from "../day/lpSource.ts";
import { settleDay } from "../day/settleDay.ts";
import { gridTasks } from "./gridTasks.ts";
import { sourceTasks } from "./sourceTasks.ts";
import { windTasks } from "./windTasks.ts";

export interface CheckedLp {
  fingerprint: string;
  penalties: Penalties;
  warnings: string[];
}

function checkProblem(source: Omit<LpSource, "fingerprint">): CheckedLp {
  const { model, fingerprint } = openLp(source);
  const { shedPenalty, surplusPenalty, reserve, warnings } = model;
  const penalties = { shed: shedPenalty, surplus: surplusPenalty ?? 0, reserve: reserve?.penalty ?? 0 };
  return { fingerprint, penalties, warnings: [...(source.problem.warnings ?? []), ...warnings] };
}

function assertNoConflict(lp: LpSource): Promise<void> {
  return checkFeasible(openLp(lp).model, { solve: false });
}

/** The units that cannot keep to their own limits, each with the reason. */
function unitConflicts(lp: LpSource): { generator: number; reason: string }[] {
  return openLp(lp).model.units.flatMap((unit) => {
    const reason = conflictOf(unit);
    return reason ? { generator: unit.row + 1, reason } : [];
  });
}

function validate(input: {
  lp: LpSource;
  availableMw: Float64Array;
  dispatch: DispatchTables & { cost: number };
}): string[] {
  const problem = toDispatchProblem(JSON.parse(input.lp.gridDocument), input.lp.problem);
  return validateDispatch(problem, input.availableMw, input.dispatch);
}

function readStudyFile(file: FileContent): ReturnType<typeof parseStudyFile> {
  return parseStudyFile(fileBytes(file));
}

/** The work of this layer that runs on a request thread. */
export const inputTasks = {
  ...gridTasks,
  readStudyFile,
  settleDay,
  settleChoice,
  checkProblem,
  assertNoConflict,
  unitConflicts,
  validate,
  ...windTasks,
  ...sourceTasks,
};
export type InputTasks = typeof inputTasks;
