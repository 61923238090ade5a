import { checkLabels } from "../../inputs/checks/labels.ts";
import type { ChoiceInput } from "../../inputs/choice/choiceSettings.ts";
import type { ProblemInput } from "../../inputs/day/storedProblem.ts";
import { prepareLp } from "../../inputs/problem/prepareLp.ts";
import { resolveDay } from "../../inputs/problem/resolveDay.ts";
import type { RunRow } from "../../store/work/runs.ts";
import type { Runtime } from "../engine/runtime.ts";
import { submitRun } from "../engine/submitRun.ts";
import { assertNoCommitment, prepareChoice } from "./prepareChoice.ts";

export interface ChoiceRunRequest {
  name: string;
  problem: ProblemInput;
  choose?: ChoiceInput;
  idempotencyKey?: string;
}

/** A choice that no study waits for. */
export function startChoice(runtime: Runtime, request: ChoiceRunRequest): Promise<RunRow> {
  return submitRun(runtime, request, async () => {
    const date = request.problem.operatingDate;
    const labels = checkLabels({
      name: request.name,
      operatingDate: date === undefined ? null : new Date(date),
    });
    assertNoCommitment(request.problem);
    const { problem, windField } = await resolveDay(runtime, request.problem);
    const day = { problem: { ...problem, awaitsCommitment: true as const }, windField };
    const lp = await prepareLp(runtime, day.problem);
    return prepareChoice(runtime, { ...labels, day, lp }, request.choose ?? {}, false);
  });
}
