import type { RunRow } from "../../store/work/runs.ts";
import type { Runtime } from "../engine/runtime.ts";
import { submitRun } from "../engine/submitRun.ts";
import { prepareStudy, type StudyRequest } from "./prepareStudy.ts";

export function startStudy(runtime: Runtime, request: StudyRequest): Promise<RunRow> {
  return submitRun(runtime, request, async () => (await prepareStudy(runtime, request)).submission);
}
