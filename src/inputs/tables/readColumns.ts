import { type FileContent, fileBytes } from "../../formats/bytes/fileContent.ts";
import { excerpt } from "../../formats/bytes/fileError.ts";
import type { HourlyColumnOptions, HourlyColumnsOptions, Unit } from "../../formats/table/cells/options.ts";
import type { HourlyReport } from "../../formats/table/cells/report.ts";
import { isUnitOf, ratioUnits, speedUnits } from "../../formats/table/cells/units.ts";
import { readHourlyColumn, readHourlyColumns } from "../../formats/table/readHourlyColumns.ts";
import { UserError } from "../../userError.ts";
import { addUp } from "./addUp.ts";

export interface HourlyTableInput extends HourlyColumnOptions, HourlyColumnsOptions {
  file: FileContent;
  total?: boolean;
  date?: string;
  hours?: number;
  /** What a table with dates takes for `date` and `hours`, where it has none of its own. */
  day?: { date?: string; hours?: number };
}

export interface Column {
  name: string;
  unit: "M_PER_S" | "MW" | "FRACTION" | null;
  /** By the start of each hour that has a value, in order. */
  byHour: Map<number, number>;
}

export interface Columns {
  dated: boolean;
  columns: Column[];
  report: HourlyReport;
}

/** The columns of a table, or their total, over all its hours. With `single`, the choice must come to one column. */
export function readColumns(input: HourlyTableInput, { single }: { single: boolean }): Columns {
  const { file, column, columns: names, total } = input;
  if (column !== undefined && names) throw UserError.about("column", "and columns cannot both be given");
  if (names?.length === 0) throw UserError.about("columns", "is empty; leave it out to read every column");
  if (single && names && names.length > 1 && !total)
    throw UserError.about("columns", `names ${names.length} where one is needed; to add them up, set total`);
  const read = column !== undefined || (single && !names && !total) ? readHourlyColumn : readHourlyColumns;
  const { dated, columns: series, keys, report } = read(fileBytes(file), { ...input, single });
  const seen = new Set<string>();
  const columns = series.map(({ name, unit, hourStartMs, mean }): Column => {
    if (names && seen.has(name)) throw UserError.about("columns", `names ${excerpt(name)} twice`);
    seen.add(name);
    if (!Number.isFinite(mean.reduce((sum, value) => sum + value * value, 0)))
      throw new UserError(`${excerpt(name)} has numbers too large to work with.`);
    const byHour = new Map(hourStartMs.map((startMs, hour) => [startMs, mean[hour]]));
    return { name, unit: baseUnit(unit), byHour };
  });
  return {
    dated,
    columns:
      total && columns.length > 1
        ? [addUp(columns, { keys, wereNamed: keys.length === 0 && names !== undefined }, report.warnings)]
        : columns,
    report: dated ? report : { ...report, startMs: null, endMs: null },
  };
}

function baseUnit(unit: Unit | null): Column["unit"] {
  if (unit === null) return null;
  return isUnitOf(speedUnits, unit) ? "M_PER_S" : isUnitOf(ratioUnits, unit) ? "FRACTION" : "MW";
}
