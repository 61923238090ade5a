import { analysisKinds } from "./analysis/analysisKinds.ts";
import { choiceKind } from "./choice/choiceKind.ts";
import type { RunKind } from "./engine/runKind.ts";
import type { RunTask } from "./engine/runTask.ts";
import { studyKind } from "./study/studyKind.ts";

const RUN_KINDS: { [Task in RunTask as Task["kind"]]: RunKind<Task, unknown> } = {
  study: studyKind,
  choice: choiceKind,
  ...analysisKinds,
};

export function kindOf(task: RunTask): RunKind<RunTask, unknown> {
  return RUN_KINDS[task.kind];
}
