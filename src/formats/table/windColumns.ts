import { UserError } from "../../userError.ts";
import { excerpt } from "../bytes/fileError.ts";
import { listed } from "./cells/ambiguity.ts";
import { isUnitOf, powerUnits, speedUnits } from "./cells/units.ts";
import { findColumn, headerWords, onlyColumn } from "./layout/findColumn.ts";
import type { Column, Table } from "./layout/openTable.ts";

const speedName =
  /speed|spd|\b(?:ws|wsp|v|vel|ff|wv|sknt|vwind)\b|velocit|velocidad|geschwindigkeit|vitesse|snelheid|hastighe|prędkość|скорость|风速|風速/;
const powerName =
  /power|\b(?:p|pwr|output|generation|production)\b|leistung|puissance|potencia|potência|potenza|vermogen|мощность|功率/;
/** Statistics other than the mean, and flags. */
const notMean =
  /\b(?:(?<!km )std|stdev|stddev|sd|sigma|dev|deviation|var|variance|max|maximum|(?<!\d )min|minimum|peak|ti|flag|qc|quality|status|count|uncert\w*)\b|gust|\bgst\b|turbulen|\bböe|rafale/;
const notWindSpeed =
  /dir|richtung|\b(?:deg|degrees?|wd|rpm|rotor|generator|gen|shaft|vertical|component|eastward|northward|cut)\b/;
const otherQuantity =
  /temp|pres|humid|density|load|demand|price|height|latitude|longitude|energy|\b(?:record|id|no|index|rh|cp|ct)\b/;
const notOutput =
  /reactive|apparent|factor|coeff|theoretical|potential|expected|setpoint|available|forecast|limit|density|class|thrust|\b(?:cp|ct|[km] ?var|[km] ?va|h ?pa|millibars?|mbar)\b/;

/** The column of mean wind speed: the one named, or the only one that could be. */
export function chooseSpeedColumn(table: Table, columns: Column[], name: string | undefined): Column {
  if (name) {
    const column = findColumn(columns, name, "speedColumn");
    if (
      isUnitOf(powerUnits, column.unit) ||
      notMean.test(headerWords(column)) ||
      notWindSpeed.test(headerWords(column)) ||
      isComponent(column, columns)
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
      !isUnitOf(powerUnits, column.unit) &&
      !isComponent(column, numeric),
  );
  const likely = possible.filter(
    (column) => isUnitOf(speedUnits, column.unit) || speedName.test(headerWords(column)),
  );
  const unknown = possible.filter(
    (column) =>
      !column.unit && !otherQuantity.test(headerWords(column)) && !powerName.test(headerWords(column)),
  );
  const components = numeric.filter((column) => isComponent(column, numeric)).map(({ label }) => label);
  if (likely.length === 0 && components.length > 0) {
    throw new UserError(
      `${listed(components)} are components of the wind, not its speed: add a column of sqrt(u² + v²), or name the speed in speedColumn.`,
      { field: "speedColumn" },
    );
  }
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

/** Reanalyses give the wind as a pair such as `u100` and `v100`. A `v` with no `u` beside it is a speed. */
function isComponent(column: Column, columns: Column[]): boolean {
  const words = headerWords(column);
  if (!/\b[uv]\b/.test(words)) return false;
  const twin = words.replace(/\b[uv]\b/, (axis) => (axis === "u" ? "v" : "u"));
  return columns.some((other) => headerWords(other) === twin);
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
