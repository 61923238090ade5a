import { UserError } from "../../../userError.ts";
import { excerpt } from "../../bytes/fileError.ts";
import { listed } from "../../text/phrases.ts";
import { ambiguity } from "../cells/ambiguity.ts";
import { parseUnit } from "../cells/units.ts";
import type { Column } from "./openTable.ts";

/** From the strictest. The later ones overlook case, punctuation, the unit, and a height's `m`. */
const spellings: ((column: Column) => string[])[] = [
  ({ label }) => [label],
  ({ name, qualifiers }) => {
    const rest = qualifiers.filter((cell) => !parseUnit(cell)).join(" ");
    return [name, `${name} ${rest}`, `${name} ${rest}m`, `${name} ${qualifiers.join(" ")}`];
  },
  ({ name, index }) => [name.replace(/[[(][^[\]()]*[\])]/g, ""), `column ${index + 1}`],
];

/** The column that an option names. */
export function findColumn(columns: Column[], name: string, field: string): Column {
  return columnFinder(columns, field)(name);
}

/** The same for many names. The columns are indexed by a spelling when it is first needed. */
export function columnFinder(columns: Column[], field: string): (name: string) => Column {
  const byLabel = indexBy(columns, ({ label }) => [label.toLowerCase()]);
  const bySpelling: Map<string, Column[]>[] = [];
  return (name) => {
    const exact = byLabel.get(name.trim().toLowerCase());
    if (exact) return exact[0];
    const wanted = letters(name);
    for (const [k, spelling] of (wanted ? spellings : []).entries()) {
      bySpelling[k] ??= indexBy(columns, (column) => spelling(column).map(letters));
      const found = bySpelling[k].get(wanted);
      if (found) return onlyColumn(found, `Several columns are called ${excerpt(name)}`, field);
    }
    const choices = columns.map(({ label }) => label);
    throw new UserError(`${field} ${excerpt(name)} is not among the columns ${listed(choices)}.`, {
      field,
      choices,
    });
  };
}

/** The columns that have each key, in the table's order. */
export function indexBy(columns: Column[], keysOf: (column: Column) => string[]): Map<string, Column[]> {
  const index = new Map<string, Column[]>();
  for (const column of columns)
    for (const key of new Set(keysOf(column)))
      if (index.get(key)?.push(column) === undefined) index.set(key, [column]);
  return index;
}

export function onlyColumn(candidates: Column[], question: string, field: string): Column {
  if (candidates.length === 1) return candidates[0];
  throw ambiguity(
    question,
    field,
    candidates.map(({ label }) => label),
  );
}

/** A column's header as lower-case words, so that `Spd80mNStd` ends in `std`. */
export function headerWords({ name, qualifiers }: Column): string {
  return [name, ...qualifiers]
    .join(" ")
    .normalize()
    .replace(/(?<=\p{Ll})(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll}{2})|(?<=\p{L})(?=\d)|(?<=\d)(?=\p{L})/gu, " ")
    .replace(/[^\p{L}\d]+/gu, " ")
    .trim()
    .toLowerCase();
}

/** Whether a header suits a column that says whose values each row holds. */
export function namesSeries(column: Column): boolean {
  return /\b(?:zone|area|region|fuel|site|station|plant|farm|bus|node)\b|^name$/.test(headerWords(column));
}

function letters(text: string): string {
  return text
    .normalize()
    .toLowerCase()
    .replace(/[^\p{L}\d]/gu, "");
}
