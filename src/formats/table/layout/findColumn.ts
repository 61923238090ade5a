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
  const lowerCase = name.trim().toLowerCase();
  const exact = columns.find(({ label }) => label.toLowerCase() === lowerCase);
  if (exact) return exact;
  const wanted = letters(name);
  for (const spelling of wanted ? spellings : []) {
    const found = columns.filter((column) => spelling(column).some((text) => letters(text) === wanted));
    if (found.length > 0) return onlyColumn(found, `Several columns are called ${excerpt(name)}`, field);
  }
  const choices = columns.map(({ label }) => label);
  throw new UserError(`${field} ${excerpt(name)} is not among the columns ${listed(choices)}.`, {
    field,
    choices,
  });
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
