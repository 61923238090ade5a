import type { HourlyReport } from "../../formats/table/cells/report.ts";
import { assertTimeZone } from "../../formats/timeZone.ts";
import {
  findSourcesByDigest,
  findSourceWithHistory,
  insertSource,
  replaceHistory,
  type SourceDescription,
  type SourceRow,
  type StoredHistory,
} from "../../store/catalogue/sources.ts";
import type { Store } from "../../store/connection/store.ts";
import type { SourceKind } from "../../uncertainty/sources/source.ts";
import { UserError } from "../../userError.ts";
import { assertUpload } from "../checks/assertUpload.ts";
import { assertName } from "../checks/labels.ts";
import type { InputContext } from "../context.ts";
import type { HistoryTable } from "../history/extendHistory.ts";
import type { HourlyTableInput } from "../tables/readColumns.ts";

export interface SourceInput {
  name: string;
  kind: SourceKind;
  capacityMw?: number;
  timeZone?: string;
}

export type HistoryTables = Partial<Record<"forecast" | "actual", HourlyTableInput>>;

export interface SourceImport {
  source: SourceRow;
  forecastReport?: HourlyReport;
  actualReport?: HourlyReport;
  warnings: string[];
}

/** Well above any real system, and well below where a solver takes a bound for infinite. */
const MAX_CAPACITY_MW = 1e9;
const ATTEMPTS = 20;

export function describeSource({ name, kind, capacityMw, timeZone = "UTC" }: SourceInput): SourceDescription {
  assertName(name, "name");
  assertTimeZone(timeZone, "timeZone");
  if (kind === "LOAD") {
    if (capacityMw !== undefined)
      throw UserError.about("capacityMw", "is for wind and solar: a load has none");
  } else if (capacityMw === undefined)
    throw UserError.about("capacityMw", `is needed for a source of kind ${kind}`);
  else if (!(capacityMw > 0 && capacityMw <= MAX_CAPACITY_MW))
    throw UserError.about("capacityMw", `must be above 0 and at most ${MAX_CAPACITY_MW}, not ${capacityMw}`);
  return { name, kind, capacityMw: capacityMw ?? null, timeZone };
}

export async function createSource(
  context: InputContext,
  input: SourceInput & HistoryTables,
): Promise<SourceImport> {
  const source = describeSource(input);
  const read = await readTables(context, source, input);
  return { ...read, source: await insertSource(context.store, { ...source, ...read }) };
}

/** For a study file, which is run again and again: a source that is already stored just so is used, not copied. */
export async function findOrInsertSource(
  store: Store,
  source: SourceDescription & StoredHistory,
): Promise<SourceRow> {
  const same = (await findSourcesByDigest(store, [source.digest])).find((stored) =>
    (["name", "kind", "capacityMw", "timeZone"] as const).every((key) => stored[key] === source[key]),
  );
  return same ?? insertSource(store, source);
}

/** It holds no lock while the tables are read. If another upload came between, it starts again from that one's history. */
export async function importSourceHistory(
  context: InputContext,
  { sourceId, ...tables }: HistoryTables & { sourceId: string },
): Promise<SourceImport> {
  if (!tables.forecast && !tables.actual)
    throw new UserError("Give forecast, actual or both", { field: "forecast" });
  for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
    const stored = await requireSource(context.store, sourceId, "sourceId");
    const read = await readTables(context, stored, tables, stored.history);
    const source = await replaceHistory(context.store, stored, read);
    if (source) return { ...read, source };
  }
  throw new UserError("Other uploads keep changing this source; try again", {
    code: "CONFLICT",
    field: "sourceId",
  });
}

export async function requireSource(
  store: Store,
  id: string,
  field: string,
): Promise<SourceRow & { history: Uint8Array }> {
  const source = await findSourceWithHistory(store, id);
  if (!source) throw UserError.notFound("source", id, field);
  return source;
}

async function readTables(
  { limits, requestThreads }: InputContext,
  { name, kind, capacityMw, timeZone }: SourceDescription,
  given: HistoryTables,
  history?: Uint8Array,
): Promise<StoredHistory & Omit<SourceImport, "source">> {
  const tables = (["forecast", "actual"] as const).flatMap((field): HistoryTable[] => {
    const table = given[field];
    return table ? [{ side: `${field}Mw`, field, table: assertUpload(limits, table, `${field}.file`) }] : [];
  });
  const uploads = [{ source: { name, kind, capacityMw, timeZone }, history, tables }];
  const [{ read, ...extended }] = await requestThreads.run("extendHistories", { uploads, limits });
  return {
    ...extended,
    forecastReport: given.forecast && read[0].report,
    actualReport: given.actual && read.at(-1)?.report,
    warnings: read.flatMap(({ warnings }, k) => warnings.map((warning) => `${tables[k].field}: ${warning}`)),
  };
}
