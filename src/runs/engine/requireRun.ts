import type { Store } from "../../store/connection/store.ts";
import { findRunResults, findRuns, type RunRow } from "../../store/work/runs.ts";
import { UserError } from "../../userError.ts";
import type { StudyResult } from "./runTask.ts";

/** The study, analysis or choice that the input `field` names. */
export async function requireRun(
  store: Store,
  kind: RunRow["kind"],
  id: string,
  field: string,
): Promise<RunRow> {
  const [run] = await findRuns(store, [id]);
  if (run?.kind !== kind)
    throw UserError.notFound(kind === "CHOICE" ? "commitment choice" : kind.toLowerCase(), id, field);
  return run;
}

export async function requireSucceededStudy(
  store: Store,
  id: string,
  field: string,
): Promise<{ study: RunRow; result: StudyResult }> {
  const study = await requireRun(store, "STUDY", id, field);
  const [stored] = await findRunResults(store, [id]);
  if (!stored?.result)
    throw UserError.about(field, `names a study that is ${study.status}, and so has no result`);
  return { study, result: JSON.parse(stored.result) };
}
