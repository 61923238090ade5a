import { excerpt } from "../../formats/bytes/fileError.ts";
import type { HourlyReport } from "../../formats/table/cells/report.ts";
import { dayMs, dayStartMs, hourMs, zoneOffset } from "../../formats/timeZone.ts";
import type { SourceDescription } from "../../store/catalogue/sources.ts";
import { HOURS_PER_DAY } from "../../uncertainty/hoursPerDay.ts";
import { UserError } from "../../userError.ts";
import { type Column, type Columns, type HourlyTableInput, readColumns } from "../tables/readColumns.ts";

/** More at once would save little time, and each takes a megabyte for every two years. */
const COLUMNS_PER_PASS = 32;

/** Columns that were read in one pass. `read` is null if they must be read singly. */
interface Pass {
  names: string[];
  read: Columns | null;
}

/** Reads one dated column for each of `tables`, in their order. Those that differ only in `column` share passes over their file. */
export function columnReader(
  tables: HourlyTableInput[],
): (table: HourlyTableInput) => { column: Column; report: HourlyReport } {
  const fileNumbers = new Map(tables.map(({ file }, i) => [file, i]));
  const keyOf = ({ file, column: _, ...options }: HourlyTableInput): string =>
    JSON.stringify([fileNumbers.get(file), options]);
  const columnsByKey = new Map<string, Set<string>>();
  for (const table of tables) {
    const key = keyOf(table);
    if (table.column !== undefined)
      columnsByKey.set(key, (columnsByKey.get(key) ?? new Set<string>()).add(table.column));
  }
  const passes = new Map<string, Pass>();

  const readFrom = (table: HourlyTableInput, key: string, column: string): Pass => {
    const all = [...(columnsByKey.get(key) ?? [])];
    const names = all.slice(all.indexOf(column)).slice(0, COLUMNS_PER_PASS);
    if (names.length < 2 || table.columns || table.total) return { names, read: null };
    try {
      const read = readColumns({ ...table, column: undefined, columns: names }, { single: false });
      return { names, read: read.columns.length === names.length ? read : null };
    } catch (error) {
      // Read alone, each column gives its own error, if it has one.
      if (error instanceof UserError) return { names, read: null };
      throw error;
    }
  };

  return (table) => {
    const [key, { column }] = [keyOf(table), table];
    if (column !== undefined && !passes.get(key)?.names.includes(column))
      passes.set(key, readFrom(table, key, column));
    const { names = [], read } = (column !== undefined && passes.get(key)) || {};
    const { dated, columns, report } = read ?? readColumns(table, { single: true });
    if (!dated) throw UserError.about("start", "is needed, as the table has no dates");
    if (names.at(-1) === column) passes.delete(key);
    return { column: columns[read ? names.indexOf(column as string) : 0], report };
  };
}

/** By 24 × the day's number + the hours since its midnight. The 25th hour of a day on which the clock goes back is left out. */
export function toMwByHour(
  { name, unit, byHour }: Column,
  table: HourlyTableInput,
  { capacityMw, timeZone }: SourceDescription,
): Map<number, number> {
  for (const key of ["date", "hours"] as const)
    if (table[key] !== undefined)
      throw UserError.about(key, "cannot be given, as a history takes the whole table");
  if (table.siteTimeZone !== timeZone)
    throw UserError.about(
      "siteTimeZone",
      `must be the source's, ${timeZone}; timeZone gives the zone of the stamps`,
    );
  const refuse = (problem: string): never => {
    throw new UserError(`${excerpt(name)} ${problem}.`, { field: "column" });
  };
  if (unit === "M_PER_S") refuse("is a speed, and a source is in MW");
  const scale = (unit === "FRACTION" ? capacityMw : 1) ?? refuse("is a ratio, and a load must be in MW");

  const offset = zoneOffset(timeZone);
  const mwByHour = new Map<number, number>();
  for (const [startMs, value] of byHour) {
    const day = Math.floor((startMs + offset(startMs)) / dayMs);
    const hour = Math.floor((startMs - dayStartMs(day * dayMs, offset)) / hourMs);
    if (hour < HOURS_PER_DAY) mwByHour.set(day * HOURS_PER_DAY + hour, scale * value);
  }
  return mwByHour.size > 0 ? mwByHour : refuse("has no values");
}
