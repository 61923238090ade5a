import type { ChoiceInput } from "../../inputs/choice/choiceSettings.ts";
import { prepareLp } from "../../inputs/problem/prepareLp.ts";
import { findCheckpoints, findSucceededChoices } from "../../store/work/choices.ts";
import { UserError } from "../../userError.ts";
import type { ChoiceResult, StudyTask } from "../engine/runTask.ts";
import type { Runtime } from "../engine/runtime.ts";
import type { Submission } from "../engine/submitRun.ts";
import { withChosen } from "./choiceKind.ts";
import { prepareChoice } from "./prepareChoice.ts";

type StudySubmission = Submission & { task: StudyTask };

export interface StudyChoiceInput extends ChoiceInput {
  /** Whether to study the commitment for the forecast too. */
  saving?: boolean;
}

const BASELINE_SUFFIX = " (committed for the forecast)";

/**
 * Makes a study, prepared with no commitment, price the one that is chosen. The choice with `keptId` is used again if
 * its inputs are the same, even if its time ran out.
 */
export async function withChoice(
  runtime: Runtime,
  study: StudySubmission,
  { saving, ...input }: StudyChoiceInput,
  keptId?: string | null,
): Promise<StudySubmission> {
  if (saving && input.objective === "FORECAST" && input.cover === undefined)
    throw UserError.about(
      "choose.saving",
      "is measured against FORECAST, so it needs EXPECTED_COST or a cover",
    );
  const chosen = await attachChoice(runtime, study, input, keptId);
  if (!saving) return chosen;
  const forForecast = {
    ...chosen.task.choose,
    objective: "FORECAST" as const,
    cover: undefined,
    start: undefined,
  };
  const labels = { name: [...study.name].slice(0, 150).join("") + BASELINE_SUFFIX, tags: [], notes: null };
  const baseline = await attachChoice(runtime, { ...study, ...labels }, forForecast);
  return { ...chosen, task: { ...chosen.task, saving }, baseline };
}

async function attachChoice(
  runtime: Runtime,
  study: StudySubmission,
  input: ChoiceInput,
  keptId?: string | null,
): Promise<StudySubmission> {
  const { store } = runtime;
  const day = { ...study.day, problem: { ...study.day.problem, awaitsCommitment: true as const } };
  const choice = await prepareChoice(runtime, { ...study, day }, input, true);
  const task = { ...study.task, choose: choice.task.settings };
  const same = await findSucceededChoices(store, choice.lp.fingerprint);
  for (const { id } of same.sort((a, b) => Number(b.id === keptId) - Number(a.id === keptId)).slice(0, 3)) {
    const [found] = await findCheckpoints(store, [id]);
    const result: ChoiceResult | null = JSON.parse(found?.checkpoint ?? "null");
    if (!result || (result.stoppedBy === "TIME" && id !== keptId)) continue;
    const problem = withChosen(day.problem, result);
    return { ...study, task, choiceId: id, day: { ...day, problem }, lp: await prepareLp(runtime, problem) };
  }
  // Its LP is not known yet, and no fingerprint or warning of the day with every unit on is its own.
  return {
    ...study,
    task,
    choice,
    day,
    lp: { ...study.lp, fingerprint: "", warnings: study.day.problem.warnings ?? [] },
  };
}
