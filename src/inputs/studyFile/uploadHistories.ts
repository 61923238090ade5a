import type { StudyFileSource } from "../../formats/studyFile/sourceKeys.ts";
import { describeSpan } from "../../formats/table/describeReports.ts";
import { counted } from "../../formats/text/phrases.ts";
import { replaceHistory, type SourceRow } from "../../store/catalogue/sources.ts";
import { UserError } from "../../userError.ts";
import { withinField } from "../checks/withinField.ts";
import type { HistoryUpload } from "../history/extendHistory.ts";
import { describeSource, findOrInsertSource, requireSource, type SourceInput } from "../sources/sources.ts";
import { inNestedTables, type NamedTable, type Upload, withContent } from "./upload.ts";

/** Stores or extends each source that has tables, and gives its id. They are read together, as many may share a file. */
export async function uploadHistories(
  upload: Upload,
  sources: StudyFileSource[],
): Promise<Map<StudyFileSource, string>> {
  const { store, limits, study, requestThreads } = upload;
  const named: Record<string, NamedTable> = {};
  const uploads: HistoryUpload[] = [];
  const owners: { source: StudyFileSource; key: string; stored?: SourceRow }[] = [];
  for (const [i, source] of sources.entries()) {
    if (!source.forecast && !source.actual) continue;
    const key = `sources[${i}]`;
    const tables = (["forecast", "actual"] as const).flatMap((side) => {
      const given = source[side];
      if (!given && source.sourceId === undefined)
        throw UserError.about(`${key}.${side}`, "is needed, to learn the errors from");
      return [given ?? []].flat().map((reference, k) => {
        const field = `table${Object.keys(named).length}`;
        const table = { key: Array.isArray(given) ? `${key}.${side}[${k}]` : `${key}.${side}`, reference };
        named[field] = table;
        return { side: `${side}Mw` as const, field, table: withContent(upload, table) };
      });
    });
    const stored =
      source.sourceId === undefined
        ? undefined
        : await requireSource(store, source.sourceId, `${key}.sourceId`);
    const input = {
      ...source,
      capacityMw: statedCapacity(upload, source, key),
      timeZone: study.timeZone,
    } as SourceInput;
    uploads.push({
      source: stored ?? withinField(key, () => describeSource(input)),
      history: stored?.history,
      tables,
    });
    owners.push({ source, key, stored });
  }
  const ids = new Map<StudyFileSource, string>();
  if (uploads.length === 0) return ids;

  const histories = await requestThreads
    .run("extendHistories", { uploads, limits })
    .catch(inNestedTables(undefined, named));
  const said = new Set<string>();
  for (const [i, { source, key, stored }] of owners.entries()) {
    for (const [k, { column, hours, report, warnings }] of histories[i].read.entries()) {
      const { key: tableKey, reference } = named[uploads[i].tables[k].field];
      const fresh = warnings.filter((warning) => !said.has(reference.file + warning));
      for (const warning of fresh) said.add(reference.file + warning);
      const span = describeSpan({ start: report.startMs, end: report.endMs });
      upload.note(
        tableKey,
        `${reference.file}, ${counted(hours, "hour")} of ${JSON.stringify(column)}, ${span}`,
        fresh,
      );
    }
    const row = await (stored
      ? replaceHistory(store, stored, histories[i])
      : findOrInsertSource(store, { ...uploads[i].source, ...histories[i] }));
    if (!row)
      throw new UserError(`${key}: another upload has just changed this source; try again`, {
        code: "CONFLICT",
        field: key,
      });
    ids.set(source, row.id);
  }
  return ids;
}

export function statedCapacity(
  upload: Upload,
  { kind, capacityMw }: StudyFileSource,
  key: string,
): number | undefined {
  if (kind !== "LOAD" || capacityMw === undefined) return capacityMw;
  upload.note(`${key}.capacityMw`, `${capacityMw} MW`, ["A load has no upper bound, so this is not used."]);
  return undefined;
}
