import { excerpt } from "../../bytes/fileError.ts";
import { ambiguity } from "../cells/ambiguity.ts";
import type { Unit } from "../cells/options.ts";
import {
  energyUnits,
  isUnitOf,
  mentionedUnits,
  parseUnit,
  speedUnits,
  unsupportedUnit,
} from "../cells/units.ts";
import type { Column, Table } from "./openTable.ts";

const maxNoteLength = 500;
/** `Survival speed: 150 mph` says nothing of the columns. */
const statedSpeed = /(?<![\w.])[\d.]+ ?(?:mph|km\/h|kph|kts?|knots)\b/gi;

/** The unit of a column: the option's, else the header's, else the only one of its kind that the file gives elsewhere. */
export function chooseUnit<U extends Unit>(
  table: Table,
  column: Column,
  units: U[],
  given: U | undefined,
  field: string,
): U | null {
  const label = excerpt(column.label);
  const isSpeed = units.every((unit) => isUnitOf(speedUnits, unit));
  const stated = given || isUnitOf(units, column.unit) ? column.unit : null;
  const own = stated ? [] : notesOn(table, column);
  const unitsIn = (notes: string[]): U[] =>
    [...new Set(notes.flatMap((note) => mentionedUnits(note.replace(statedSpeed, ""))))].filter((unit) =>
      isUnitOf(units, unit),
    );
  if (given) {
    const said: Unit[] = stated ? [stated] : unitsIn(own);
    if (said.length === 1 && said[0] !== given)
      table.warnings.push(
        `${label} was read in ${given}, as ${field} says, though ${stated ? "its header" : "the file"} says ${said[0]}.`,
      );
    return given;
  }
  if (isUnitOf(energyUnits, column.unit) && !stated)
    throw ambiguity(
      `${label} is in ${column.unit}, which is energy. Convert it, or if that is not its unit`,
      field,
      units,
    );
  const foreign = unsupportedUnit([column.name, ...column.qualifiers, ...(isSpeed ? own : [])].join(" "));
  if (foreign) {
    const question = `${label} is in ${foreign}, which is not supported. Convert it, or if that is not its unit`;
    throw ambiguity(question, field, units);
  }
  if (isUnitOf(units, stated)) return stated;
  if (table.isBuoy && isSpeed) return units.find((unit) => unit === "M_PER_S") ?? null;

  const notes = unitsIn(own).length > 0 ? own : generalNotes(table, isSpeed);
  const mentioned = unitsIn(notes);
  if (isSpeed && mentioned.length > 1)
    throw ambiguity(`${label} states no unit, and the file mentions several`, field, mentioned);
  if (mentioned.length !== 1 || notes.some(unsupportedUnit)) return null;
  table.warnings.push(
    `${label} was read in ${mentioned[0]}, which the file mentions outside the header. If that is wrong, set ${field}.`,
  );
  return mentioned[0];
}

/** The column that gives each row's unit: one of units that follows it, or else the table's `unit`, if it states none itself. */
export function unitColumnOf({ columns, unitColumns }: Table, { index, unit }: Column): Column | undefined {
  const next = columns[index + 1];
  if (unit !== null) return undefined;
  if (next?.kind === "text" && next.sample.every(parseUnit)) return next;
  return unitColumns.find(({ kind }) => kind === "text");
}

/** What is said of this column alone: by a column of units after it, its logger channel's block, or a line that names it. */
function notesOn({ columns, preamble }: Table, { name, index }: Column): string[] {
  const next = columns[index + 1];
  if (next?.kind === "text" && next.sample.every(parseUnit)) return next.sample;
  const lines = preamble.map(({ text }) => text.slice(0, maxNoteLength));
  const channel = /^ch(\d+)/i.exec(name)?.[1];
  const block = lines.findIndex((line) => channel && /^channel\W+(\d+)/i.exec(line)?.[1] === channel);
  if (block >= 0)
    return lines
      .slice(block)
      .filter((line) => /^units?\b/i.test(line))
      .slice(0, 1);
  const words = (text: string): string => ` ${text.replace(/[^\p{L}\d]+/gu, " ").trim()} `;
  const naming = (texts: string[]): string[] =>
    name === "" ? [] : texts.filter((text) => words(text).includes(words(name)));
  // One line may give each column's unit in turn.
  const clauses = naming(lines.flatMap((line) => line.split(/, /))).filter(
    (clause) => mentionedUnits(clause).length > 0,
  );
  return clauses.length > 0 ? clauses : naming(lines);
}

/** Titles, metadata, footers and columns that may give the unit of every column. */
function generalNotes({ text, preamble, unitColumns }: Table, isSpeed: boolean): string[] {
  const footer = text
    .slice(-maxNoteLength)
    .split("\n")
    .slice(1)
    .filter((line) => isSpeed && /^\W*\p{L}/u.test(line) && /\b(?:units?|in)\b/i.test(line));
  const above = preamble
    .map((row) => row.text.slice(0, maxNoteLength))
    .filter(
      (line) =>
        /unit|einheit|\bin\b|[[(][kMG]Wh?[\])]/i.test(line) || (isSpeed && /speed|wind|vitesse/i.test(line)),
    );
  return [...above, ...footer, ...unitColumns.flatMap(({ sample }) => sample)];
}
