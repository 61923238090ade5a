import type { ChoiceInput } from "../../inputs/choice/choiceSettings.ts";
import { prepareLp } from "../../inputs/problem/prepareLp.ts";
import type { Store } from "../../store/connection/store.ts";
import { findSucceededChoices } from "../../store/work/choices.ts";
import { UserError } from "../../userError.ts";
import type { ChoiceResult } from "../engine/runTask.ts";
import type { Runtime } from "../engine/runtime.ts";
import type { StudySubmission } from "../engine/submitRun.ts";
import { withChosen } from "./choiceKind.ts";
import { type ChoiceFindings, readChoiceFindings } from "./foundCommitments.ts";
import { prepareChoice } from "./prepareChoice.ts";

export interface StudyChoiceInput extends ChoiceInput {
  /** Whether to study the commitment for the forecast too. */
  saving?: boolean;
}

const BASELINE_SUFFIX = " (committed for the forecast)";
/** The baseline's name takes this many characters of the study's, which leaves room for the suffix in any script. */
const BASELINE_NAME_LENGTH = 150;
/** Of the stored choices with the same inputs, how many of the newest are looked at. */
const SEARCHED_CHOICES = 3;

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
  const labels = {
    name: [...study.name].slice(0, BASELINE_NAME_LENGTH).join("") + BASELINE_SUFFIX,
    tags: [],
    notes: null,
  };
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
  const stored = await findStoredChoice(store, choice.lp.fingerprint, keptId);
  if (stored) {
    const problem = withChosen(day.problem, stored);
    return {
      ...study,
      task,
      choiceId: stored.id,
      day: { ...day, problem },
      lp: await prepareLp(runtime, problem),
    };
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

/** One whose time ran out is not what its inputs would give again, so it serves only the rerun that keeps it. */
async function findStoredChoice(
  store: Store,
  fingerprint: string,
  keptId?: string | null,
): Promise<(ChoiceResult & { id: string }) | undefined> {
  const ids = await findSucceededChoices(store, fingerprint);
  for (const id of keptId && ids.includes(keptId) ? [keptId] : ids.slice(0, SEARCHED_CHOICES)) {
    const [found] = await readChoiceFindings(store, [id]);
    if (found && (found.stoppedBy !== "TIME" || id === keptId)) return found as Required<ChoiceFindings>;
  }
  return undefined;
}
