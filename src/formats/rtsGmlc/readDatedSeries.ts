import { UserError } from "../../userError.ts";
import { excerpt, tooLarge } from "../bytes/fileError.ts";
import { inFile } from "../bytes/fileTree.ts";
import { isoDate } from "../isoDate.ts";
import type { DatedSeries } from "../system/gridFile.ts";
import type { HourlySeries } from "../table/cells/report.ts";
import { readOpenedColumns } from "../table/readHourlyColumns.ts";
import { openSeries } from "../table/series/openSeries.ts";
import { count } from "../text/numbers.ts";
import { listed } from "../text/phrases.ts";
import { hourMs } from "../timeZone.ts";
import { type FolderFiles, folderKey } from "./collectFolder.ts";
import { POINTERS, type Pointed } from "./readPointers.ts";

const LEAP_YEAR_HOURS = 8784;
/** A stray date would otherwise make a series of millions of empty hours. */
const MAX_EMPTY_HOURS = 10 * LEAP_YEAR_HOURS;
/** Of all the series together, at 8 bytes each. RTS-GMLC has under a tenth of it. */
const MAX_HOURS = 40_000_000;

/** Reads each file once, and averages its rows to hours. A real-time file may be missing. */
export function readDatedSeries(pointed: Pointed[], files: FolderFiles, warnings: string[]): DatedSeries[] {
  const byFile = new Map<string, Pointed[]>();
  for (const one of pointed)
    if (byFile.get(folderKey(one.file))?.push(one) === undefined) byFile.set(folderKey(one.file), [one]);
  const missing: string[] = [];
  let hoursLeft = MAX_HOURS;
  const series = [...byFile].flatMap(([key, inThisFile]) => {
    const { file } = inThisFile[0];
    const bytes = files.get(key);
    if (!bytes) {
      if (inThisFile.some(({ kind }) => kind === "FORECAST"))
        throw new UserError(`${POINTERS}: it points to ${file}, and there is no such file.`);
      missing.push(file);
      return [];
    }
    return inFile(file, () => {
      const columns = readFile(bytes, inThisFile, (warning) => warnings.push(`${file}: ${warning}`));
      for (const [i, column] of columns.entries()) hoursLeft -= spanHours(column, inThisFile[i].name);
      if (hoursLeft < 0)
        throw tooLarge(
          `With it, the folder's series span over ${count(MAX_HOURS)} hours in all, which is the limit.`,
        );
      return inThisFile.map((one, i) => ({ ...one, ...spread(columns[i]) }));
    });
  });
  if (missing.length > 0)
    warnings.push(
      `These real-time files are missing, so their series have no actuals: ${missing.join(", ")}.`,
    );
  return series;
}

/** The column of each of `pointed`. */
function readFile(bytes: Uint8Array, pointed: Pointed[], warn: (warning: string) => void): HourlySeries[] {
  const names = [...new Set(pointed.map(({ name }) => name))];
  const options = { unit: "MW", timeZone: "UTC" } as const;
  const opened = openSeries(bytes, options);
  // A table with a row for each day holds one series, and does not name it.
  const isByDay = opened.table.byDay !== undefined;
  if (isByDay && names.length > 1)
    throw new UserError(
      `A table with a row for each day holds one series, but is named for ${listed(names)}.`,
    );
  const { dated, columns, report } = readOpenedColumns(opened, {
    ...options,
    columns: isByDay ? undefined : names,
  });
  if (!dated || columns.length !== names.length)
    throw new UserError("The table needs one row for each period, with its Year, Month, Day and Period.");
  report.warnings.forEach(warn);
  const byName = new Map(names.map((name, k) => [name, columns[k]]));
  return pointed.map(({ name }) => byName.get(name) as HourlySeries);
}

/** From its first value to its last, gaps included. */
function spanHours({ hourStartMs }: HourlySeries, name: string): number {
  const filled = hourStartMs.length;
  if (filled === 0) throw new UserError(`${excerpt(name)} has no values.`);
  const [startMs, lastMs] = [hourStartMs[0], hourStartMs[filled - 1]];
  const hours = (lastMs - startMs) / hourMs + 1;
  if (hours - filled <= Math.min(MAX_EMPTY_HOURS, LEAP_YEAR_HOURS + 100 * filled)) return hours;
  throw new UserError(
    `${excerpt(name)} has only ${filled} hours between ${isoDate(startMs)} and ${isoDate(lastMs)}: is a date mistyped?`,
  );
}

function spread({ hourStartMs, mean }: HourlySeries): Pick<DatedSeries, "startMs" | "mw"> {
  const places = hourStartMs.map((ms) => (ms - hourStartMs[0]) / hourMs);
  const mw = new Float64Array(places[places.length - 1] + 1).fill(Number.NaN);
  for (const [i, place] of places.entries()) mw[place] = mean[i];
  return { startMs: hourStartMs[0], mw };
}
