import { UserError } from "../../../userError.ts";
import { excerpt, tooLarge } from "../../bytes/fileError.ts";
import { listed } from "../../text/phrases.ts";
import { columnFinder } from "../layout/findColumn.ts";
import type { Column, Table } from "../layout/openTable.ts";
import type { Rows } from "../layout/readRows.ts";

/** The values that `where` allows in each column that it names. */
export type Conditions = Map<Column, string[]>;

const maxConditions = 1000;

export function parseWhere({ columns }: Table, where: string[] = []): Conditions {
  if (where.length > maxConditions)
    throw tooLarge(`where may have at most ${maxConditions} entries.`, "where");
  const conditions: Conditions = new Map();
  const find = columnFinder(columns, "where");
  for (const entry of where) {
    const at = entry.indexOf("=");
    if (at < 0)
      throw UserError.about("where", `has ${excerpt(entry)}, which is not of the form column=value.`);
    const column = find(entry.slice(0, at));
    conditions.set(column, [...(conditions.get(column) ?? []), entry.slice(at + 1).trim()]);
  }
  return conditions;
}

/** Drops the rows that fail a condition. A value that no row has is refused, as a total would lack it unseen. */
export function chooseRows(rows: Rows, conditions: Conditions): void {
  for (const [column, values] of conditions) {
    const cell = rows.cells(column);
    const wanted = new Set(values.map(folded));
    const [found, present] = [new Set<string>(), new Set<string>()];
    for (let row = 0; row < rows.count; row++) {
      if (rows.dropped[row]) continue;
      const text = cell(row);
      if (present.size < maxConditions) present.add(text);
      if (wanted.has(folded(text))) found.add(folded(text));
      else rows.dropped[row] = "NOT_CHOSEN";
    }
    const absent = values.find((value) => !found.has(folded(value)));
    if (absent === undefined) continue;
    throw new UserError(
      `where: ${excerpt(absent)} is not among the values of ${excerpt(column.label)}, ${listed([...present])}.`,
      {
        field: "where",
        choices: [...present].map((value) => `${column.label}=${value}`),
      },
    );
  }
}

function folded(text: string): string {
  return text.normalize().toLowerCase();
}
