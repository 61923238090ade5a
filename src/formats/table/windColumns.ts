import { UserError } from "../../userError.ts";
import { excerpt } from "../bytes/fileError.ts";
import { listed } from "../text/phrases.ts";
import { isUnitOf, parseUnit, powerUnits, speedUnits } from "./cells/units.ts";
import { findColumn, headerWords, indexBy, onlyColumn } from "./layout/findColumn.ts";
import type { Column, Table } from "./layout/openTable.ts";

const speedName =
  /speed|spd|\b(?:ws|wsp|v|vel|ff|wv|sknt|vwind)\b|velocit|velocidad|geschwindigkeit|vitesse|snelheid|hastighe|prędkość|скорость|风速|風速/;
const powerName =
  /power|\b(?:p|pwr|output|generation|production)\b|leistung|puissance|potencia|potência|potenza|vermogen|мощность|功率/;
/** Statistics other than the mean, and flags. */
const notMean =
  /\b(?:(?<!km )std|stdev|stddev|sd|sigma|dev|deviation|var|variance|max|maximum|(?<!\d )min|minimum|peak|ti|flag|qc|quality|status|count|uncert\w*)\b|gust|\bgst\b|turbulen|\bböe|rafale/;
const notWindSpeed =
  /dir|richtung|\b(?:deg|degrees?|wd|rpm|rotor|generator|gen|shaft|vertical|component|eastward|northward|cut|thrust|force|torque)\b/;
const otherQuantity =
  /temp|pres|humid|density|load|demand|price|height|latitude|longitude|energy|station|elevation|snow|depth|precip|rain|cloud|visib|radia|\b(?:record|id|no|index|rh|cp|ct)\b/;
const otherUnit = /[[(](?:[cmk]?m|°.?|[CKV]|deg\w*|[hk]?Pa|kN|W\/m.*)[\])]/;
const axes = [
  ["u", "v"],
  ["ugrd", "vgrd"],
  ["uwnd", "vwnd"],
  ["eastward", "northward"],
  ["zonal", "meridional"],
];
const notOutput =
  /reactive|apparent|factor|coeff|theoretical|potential|expected|setpoint|available|forecast|limit|density|class|thrust|\b(?:cp|ct|[km] ?var|[km] ?va|h ?pa|millibars?|mbar)\b/;

/** The column of mean wind speed: the one named, or the only one that could be. It may be one of two components. */
export function chooseSpeedColumn(table: Table, columns: Column[], name: string | undefined): Column {
  if (name) {
    const column = findColumn(columns, name, "speedColumn");
    if (
      isUnitOf(powerUnits, column.unit) ||
      notMean.test(headerWords(column)) ||
      (notWindSpeed.test(headerWords(column)) && !otherComponentAmong(columns)(column))
    ) {
      table.warnings.push(`By its header, ${excerpt(column.label)} is not a mean wind speed.`);
    }
    return column;
  }
  const numeric = columns.filter(({ kind }) => kind === "number");
  const otherComponent = otherComponentAmong(numeric);
  const possible = columns.filter(
    (column) =>
      !notMean.test(headerWords(column)) &&
      !notWindSpeed.test(headerWords(column)) &&
      !isUnitOf(powerUnits, column.unit) &&
      !otherComponent(column),
  );
  const stated = possible.filter(
    (column) => isUnitOf(speedUnits, column.unit) || speedName.test(headerWords(column)),
  );
  const likely = stated.filter(({ kind }) => kind === "number");
  const eastward = numeric.filter(
    (column) =>
      /\b(?:u|ugrd|uwnd|eastward|zonal)\b/.test(headerWords(column)) &&
      !notMean.test(headerWords(column)) &&
      otherComponent(column),
  );
  // A column that the file calls the speed is never replaced by one that it does not.
  const empty = stated.find(
    ({ kind, sample }) => kind === "missing" || (kind === "text" && !sample.every(parseUnit)),
  );
  if (empty && likely.length + eastward.length === 0) {
    throw new UserError(
      `${excerpt(empty.label)} has no values${empty.kind === "text" ? " that are numbers" : ""}. If the speed is in another column, name it in speedColumn.`,
      {
        field: "speedColumn",
        choices: numeric.map(({ label }) => label),
      },
    );
  }
  const unknown = possible.filter(
    (column) =>
      column.kind === "number" &&
      !column.unit &&
      !otherUnit.test([column.name, ...column.qualifiers.map((cell) => `(${cell})`)].join(" ")) &&
      !otherQuantity.test(headerWords(column)) &&
      !powerName.test(headerWords(column)),
  );
  const candidates = [likely, eastward].find((found) => found.length > 0) ?? unknown;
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
export function otherComponentAmong(columns: Column[]): (column: Column) => Column | undefined {
  const byWords = indexBy(columns, (column) => [headerWords(column)]);
  return (column) => {
    const words = headerWords(column).split(" ");
    const twin = words
      .map((word) => axes.find((pair) => pair.includes(word))?.find((axis) => axis !== word) ?? word)
      .join(" ");
    return twin === words.join(" ") ? undefined : byWords.get(twin)?.[0];
  };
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
