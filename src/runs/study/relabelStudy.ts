import { isoDate } from "../../formats/isoDate.ts";
import { checkLabels } from "../../inputs/checks/labels.ts";
import { loadDay } from "../../inputs/problem/prepareLp.ts";
import type { Store } from "../../store/connection/store.ts";
import { labelStudy, type RunRow, type StudyLabels } from "../../store/work/runs.ts";
import { UserError } from "../../userError.ts";
import { requireRun } from "../engine/requireRun.ts";

/** A date is a label only where the problem does not rest on it. */
export async function relabelStudy(store: Store, id: string, labels: Partial<StudyLabels>): Promise<RunRow> {
  if (labels.operatingDate !== undefined) {
    const { operatingDate } = (await loadDay(store, id, "id")).problem;
    if (operatingDate && operatingDate !== (labels.operatingDate && isoDate(labels.operatingDate)))
      throw UserError.about(
        "operatingDate",
        `cannot change, as the study's inputs are those of ${operatingDate}. For another day, rerun it`,
      );
  }
  await labelStudy(store, id, checkLabels(labels));
  return requireRun(store, "STUDY", id, "id");
}
