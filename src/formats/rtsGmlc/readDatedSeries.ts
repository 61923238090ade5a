import { UserError } from "../../userError.ts";
import { excerpt } from "../bytes/fileError.ts";
import { inFile } from "../bytes/fileTree.ts";
import { isoDate } from "../isoDate.ts";
import type { DatedSeries } from "../system/gridFile.ts";
import type { HourlySeries } from "../table/cells/report.ts";
import { readHourlyColumns } from "../table/readHourlyColumns.ts";
import { openSeries } from "../table/series/openSeries.ts";
import { suggest } from "../text/names.ts";
import { listed } from "../text/phrases.ts";
import { hourMs } from "../timeZone.ts";
import { type FolderFiles, folderKey, isModelled, POINTERS } from "./collectFolder.ts";
import { labelOf } from "./readNetwork.ts";
import type { TableRecord } from "./readRecords.ts";

/** A series that a pointer names, before it is read. */
export type Wanted = Omit<DatedSeries, "startMs" | "mw">;

const KINDS = new Map<string, DatedSeries["kind"]>([
  ["DAY_AHEAD", "FORECAST"],
  ["REAL_TIME", "ACTUAL"],
]);
/** A stray date would otherwise make a series of millions of empty hours. */
const MAX_EMPTY_HOURS = 10 * 8784;

/** What the pointers name of the model's series. `generators` and `areas` give each object's number. */
export function resolvePointers(
  pointers: TableRecord[],
  generators: Map<string, number>,
  areas: Map<string, number>,
): Wanted[] {
  const seen = new Set<string>();
  return pointers.filter(isModelled).map((pointer) => {
    const [simulation, category, parameter] = ["Simulation", "Category", "Parameter"].map((column) =>
      pointer.text(column),
    );
    const kind = KINDS.get(simulation.toUpperCase());
    if (!kind)
      throw pointer.error(`the simulation ${excerpt(simulation)} is neither DAY_AHEAD nor REAL_TIME`);
    const quantity = /load/i.test(parameter) ? "LOAD_MW" : /max/i.test(parameter) ? "MAX_MW" : "MIN_MW";
    const isLoad = quantity === "LOAD_MW";
    if (!(isLoad ? /^(?:area|region)$/i : /^generator$/i).test(category))
      throw pointer.error(
        `${excerpt(parameter)} can be given for ${isLoad ? "an Area" : "a Generator"}, not for ${excerpt(category)}`,
      );
    const name = isLoad ? labelOf(pointer.text("Object")) : pointer.text("Object");
    const known = isLoad ? areas : generators;
    const subject = known.get(name);
    if (subject === undefined)
      throw pointer.error(
        `${excerpt(name)} is not ${isLoad ? "an area of bus.csv" : "in gen.csv"}${suggest(name, [...known.keys()])}`,
      );
    const key = `${kind} ${quantity} ${subject}`;
    if (seen.has(key))
      throw pointer.error(`${excerpt(name)} has a ${simulation} pointer for ${excerpt(parameter)} already`);
    seen.add(key);
    return { kind, quantity, subject, name, file: pointer.text("Data File") };
  });
}

/** Reads each file once, and averages its rows to hours. A real-time file may be missing. */
export function readDatedSeries(wanted: Wanted[], files: FolderFiles, warnings: string[]): DatedSeries[] {
  const byFile = new Map<string, Wanted[]>();
  for (const one of wanted)
    byFile.set(folderKey(one.file), [...(byFile.get(folderKey(one.file)) ?? []), one]);
  const missing: string[] = [];
  const series = [...byFile].flatMap(([key, inThisFile]) => {
    const { file } = inThisFile[0];
    const bytes = files.get(key);
    if (bytes)
      return inFile(file, () =>
        readFile(bytes, inThisFile, (warning) => warnings.push(`${file}: ${warning}`)),
      );
    if (inThisFile.some(({ kind }) => kind === "FORECAST"))
      throw new UserError(`${POINTERS}: it points to ${file}, and there is no such file.`);
    missing.push(file);
    return [];
  });
  if (missing.length > 0)
    warnings.push(
      `These real-time files are missing, so their series have no actuals: ${missing.join(", ")}.`,
    );
  return series;
}

function readFile(bytes: Uint8Array, wanted: Wanted[], warn: (warning: string) => void): DatedSeries[] {
  const names = [...new Set(wanted.map(({ name }) => name))];
  const options = { unit: "MW", timeZone: "UTC" } as const;
  // A table with a row for each day holds one series, and does not name it.
  const isByDay = openSeries(bytes, options).table.byDay !== undefined;
  if (isByDay && names.length > 1)
    throw new UserError(
      `A table with a row for each day holds one series, but is named for ${listed(names)}.`,
    );
  const { dated, columns, report } = readHourlyColumns(bytes, {
    ...options,
    columns: isByDay ? undefined : names,
  });
  if (!dated || columns.length !== names.length)
    throw new UserError("The table needs one row for each period, with its Year, Month, Day and Period.");
  report.warnings.forEach(warn);
  return wanted.map((one) => ({ ...one, ...spread(columns[names.indexOf(one.name)], one.name) }));
}

function spread({ hourStartMs, mean }: HourlySeries, name: string): Pick<DatedSeries, "startMs" | "mw"> {
  if (mean.length === 0) throw new UserError(`${excerpt(name)} has no values.`);
  const [startMs, lastMs] = [hourStartMs[0], hourStartMs[mean.length - 1]];
  const hours = (lastMs - startMs) / hourMs + 1;
  if (hours - mean.length > Math.min(MAX_EMPTY_HOURS, 8784 + 100 * mean.length)) {
    const [from, to] = [startMs, lastMs].map(isoDate);
    throw new UserError(
      `${excerpt(name)} has only ${mean.length} hours between ${from} and ${to}: is a date mistyped?`,
    );
  }
  const mw = new Float64Array(hours).fill(Number.NaN);
  for (const [i, ms] of hourStartMs.entries()) mw[(ms - startMs) / hourMs] = mean[i];
  return { startMs, mw };
}
