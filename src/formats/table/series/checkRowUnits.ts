import { excerpt } from "../../bytes/fileError.ts";
import { ambiguity } from "../cells/ambiguity.ts";
import type { Unit } from "../cells/options.ts";
import { isUnitOf, parseUnit, speedUnits } from "../cells/units.ts";
import { unitColumnOf } from "../layout/chooseUnit.ts";
import type { Column, Table } from "../layout/openTable.ts";
import { type Rows, readRows } from "../layout/readRows.ts";

/**
 * A column is read in one unit, which its first rows suggest. Where a column of units says otherwise of the rows that
 * are kept, it is refused. `isGiven` says that an option states the unit.
 */
export function checkRowUnits(
  table: Table,
  rows: Rows,
  { column, unit }: { column: Column; unit: Unit | null },
  isGiven: boolean,
): void {
  const unitColumn = unitColumnOf(table, column);
  if (!unitColumn) return;
  const cell = readRows({ ...table, warnings: [] }, [unitColumn]).cells(unitColumn);
  const written = new Set<string>();
  for (let row = 0; row < rows.count && written.size < 100; row++)
    if (!rows.dropped[row]) written.add(cell(row));
  const stated = [...written].filter((text) => text !== "-" && parseUnit(text));
  const units = [...new Set(stated.flatMap((text) => parseUnit(text) ?? []))];
  if (units.length > 1)
    throw ambiguity(
      `The rows of ${excerpt(column.label)} are in several units. To take those of one`,
      "where",
      stated.map((text) => `${unitColumn.label}=${text}`),
    );
  if (!isGiven && units.length === 1 && units[0] !== unit)
    throw ambiguity(
      `The chosen rows of ${excerpt(column.label)} are in another unit than its first`,
      isUnitOf(speedUnits, units[0]) ? "speedUnit" : "unit",
      units,
    );
}
