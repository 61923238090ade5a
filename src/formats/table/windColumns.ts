import { UserError } from "../../userError.ts";
import { excerpt } from "../fileError.ts";
import { ambiguity, listed } from "./ambiguity.ts";
import { findColumn, headerWords, onlyColumn } from "./findColumn.ts";
import type { Column, Table } from "./openTable.ts";
import type { Unit } from "./options.ts";
import { isUnitOf, mentionedUnits, powerUnits, speedUnits, unsupportedUnit } from "./units.ts";

const speedName =
  /speed|spd|\b(?:ws|wsp|v|vel|ff|wv|sknt|vwind)\b|velocit|velocidad|geschwindigkeit|vitesse|snelheid|hastighe|prędkość|скорость|风速|風速/;
const powerName =
  /power|\b(?:p|pwr|output|generation|production)\b|leistung|puissance|potencia|potência|potenza|vermogen|мощность|功率/;
/** Statistics other than the mean, and flags. */
const notMean =
  /\b(?:std|stdev|stddev|sd|sigma|dev|deviation|var|variance|max|maximum|(?<!\d )min|minimum|peak|ti|flag|qc|quality|status|count)\b|gust|\bgst\b|turbulen|\bböe|rafale/;
const notWindSpeed =
  /dir|richtung|\b(?:deg|degrees?|wd|rpm|rotor|generator|gen|shaft|vertical|component|eastward|northward|cut)\b/;
const otherQuantity =
  /temp|pres|humid|density|load|demand|price|height|latitude|longitude|energy|\b(?:record|id|no|index|rh|cp|ct)\b/;
const notOutput =
  /reactive|apparent|factor|coeff|theoretical|expected|setpoint|available|forecast|limit|density|class|thrust|\b(?:cp|ct|[km] ?var|[km] ?va|h ?pa|millibars?|mbar)\b/;

/** The column of mean wind speed: the one named, or the only one that could be. */
export function chooseSpeedColumn(table: Table, columns: Column[], name: string | undefined): Column {
  if (name) {
    const column = findColumn(columns, name, "speedColumn");
    if (
      isUnitOf(powerUnits, column.unit) ||
      notMean.test(headerWords(column)) ||
      notWindSpeed.test(headerWords(column))
    ) {
      table.warnings.push(`By its header, ${excerpt(column.label)} is not a mean wind speed.`);
    }
    return column;
  }
  const numeric = columns.filter(({ kind }) => kind === "number");
  const possible = numeric.filter(
    (column) =>
      !notMean.test(headerWords(column)) &&
      !notWindSpeed.test(headerWords(column)) &&
      !isUnitOf(powerUnits, column.unit),
  );
  const likely = possible.filter(
    (column) => isUnitOf(speedUnits, column.unit) || speedName.test(headerWords(column)),
  );
  const unknown = possible.filter(
    (column) =>
      !column.unit && !otherQuantity.test(headerWords(column)) && !powerName.test(headerWords(column)),
  );
  const candidates = likely.length > 0 ? likely : unknown;
  if (candidates.length > 0)
    return onlyColumn(candidates, "Several columns could be the wind speed", "speedColumn");
  const choices = numeric.map(({ label }) => label);
  const remedy = choices.length > 0 ? `: if one of ${listed(choices)} is, name it in speedColumn` : "";
  throw new UserError(`No column of numbers is a mean wind speed${remedy}.`, {
    field: "speedColumn",
    choices,
  });
}

/** The columns that could be the power that was produced. */
export function powerCandidates(columns: Column[]): Column[] {
  return columns.filter((column) => {
    const words = headerWords(column);
    if (column.kind !== "number" || notMean.test(words) || notOutput.test(words)) return false;
    // A lone P is power; P2m is a pressure.
    return isUnitOf(powerUnits, column.unit) || (powerName.test(words) && !/^p \d/.test(words));
  });
}

/** The unit of a column: the option's, else the header's, else the only one of its kind in the metadata. */
export function chooseUnit<U extends Unit>(
  table: Table,
  column: Column,
  units: U[],
  given: U | undefined,
  field: string,
): U | null {
  const stated = isUnitOf(units, column.unit) ? column.unit : null;
  if (given && stated && given !== stated) {
    table.warnings.push(
      `${excerpt(column.label)} was read in ${given}, as ${field} says, though its header says ${stated}.`,
    );
  }
  if (given) return given;
  const foreign = unsupportedUnit([column.name, ...column.qualifiers].join(" "));
  if (foreign)
    throw ambiguity(
      `${excerpt(column.label)} is in ${foreign}, which is not supported. Convert it, or if that is not its unit`,
      field,
      units,
    );
  if (stated) return stated;
  const notes = table.preamble
    .map(({ text }) => text.slice(0, 500))
    .filter(
      (text) => /unit|einheit|\bin\b/i.test(text) || (column.name !== "" && text.includes(column.name)),
    );
  const mentioned = [...new Set(notes.flatMap(mentionedUnits))].filter((unit) => isUnitOf(units, unit));
  if (mentioned.length !== 1 || notes.some(unsupportedUnit)) return null;
  table.warnings.push(
    `${excerpt(column.label)} was read in ${mentioned[0]}, which the lines above the header mention. If that is wrong, set ${field}.`,
  );
  return mentioned[0];
}
