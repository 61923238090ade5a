import type { ChosenCommitment } from "../../commitment/chooseCommitment.ts";
import type { ConvergenceInput } from "../../estimators/analyses/convergence.ts";
import type { OrderAnalysisInput } from "../../estimators/analyses/orderAnalysis.ts";
import type { SliceInput } from "../../estimators/analyses/slice.ts";
import type { Method, Screening } from "../../estimators/design/method.ts";
import type { Estimate } from "../../estimators/methods/estimate.ts";
import type { ChoiceSettings } from "../../inputs/choice/choiceSettings.ts";

// What a run stores in its `task` and `result` columns. Fields may be added, but never renamed.

export interface StudyTask {
  kind: "study";
  method: Method;
  screening?: Screening;
  planesFromStudyId?: string;
  /** How its commitment is chosen, and whether it has a baseline to measure the saving. */
  choose?: ChoiceSettings;
  saving?: boolean;
}

export interface ChoiceTask {
  kind: "choice";
  settings: ChoiceSettings;
  scenarioCount: number;
  /** If so, it is deleted with the last study that prices it. */
  isForStudies: boolean;
}

export interface DispatchTask {
  kind: "dispatch";
  input: { days: number };
}

export type AnalysisTask =
  | DispatchTask
  | { kind: "convergence"; input: ConvergenceInput }
  | { kind: "orders"; input: OrderAnalysisInput }
  | { kind: "slice"; input: SliceInput };

export type RunTask = StudyTask | AnalysisTask | ChoiceTask;

/** The surrogate has a table of its own. */
export type StudyResult = Omit<Estimate, "surrogate" | "warnings">;

export interface ChoiceResult extends ChosenCommitment {
  warnings: string[];
}
