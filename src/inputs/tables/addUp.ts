import { excerpt } from "../../formats/bytes/fileError.ts";
import { listed } from "../../formats/text/phrases.ts";
import { UserError } from "../../userError.ts";
import { findSums, isProportional, isSum } from "./findSums.ts";
import type { Column } from "./readColumns.ts";

const totalName = /(?<![a-z])(?:total|sum|system|gesamt|summe)(?![a-z])/i;
/** A system's load may exceed the sum of its zones by its losses. */
const nearShare = 0.04;
const maxHoursCompared = 400;

/**
 * The sum of columns, over the hours in which all have a value. Those that are themselves sums of others are left out,
 * unless they were named. `keys` are set where the columns are the series of a table with a row for each.
 */
export function addUp(
  columns: Column[],
  { keys, wereNamed }: { keys: string[]; wereNamed: boolean },
  warnings: string[],
): Column {
  const names = columns.map(({ name }) => name);
  const field = keys.length > 0 ? "where" : "columns";
  const choices =
    keys.length > 0
      ? [...new Set(names.map((name) => `${keys[0]}=${keys.length > 1 ? name.split(" / ")[0] : name}`))]
      : names;
  const refuse = (problem: string): never => {
    throw new UserError(`${problem}: set ${field} to those of ${listed(choices)} that total should add up.`, {
      code: "AMBIGUOUS_INPUT",
      field,
      choices,
    });
  };
  const units = new Set(columns.map(({ unit }) => unit));
  if (wereNamed) units.delete(null);
  if (units.size > 1) refuse("The columns are not all in one kind of unit");
  const hours = [...columns[0].byHour.keys()].filter((ms) => columns.every(({ byHour }) => byHour.has(ms)));
  if (hours.length === 0) refuse("No hour has a value in every column");

  // An odd stride that 3 does not divide meets every hour of the day.
  const stride = 6 * Math.floor(hours.length / maxHoursCompared / 6 + 0.9) + 1;
  const compared = hours.filter((_, i) => i % stride === 0);
  const values = columns.map(({ byHour }) => compared.map((ms) => byHour.get(ms) as number));
  const found = findSums(values);
  // Zones that are shares of one profile, such as 1 : 2 : 3, may add up by chance.
  const byChance = found.find(
    (k) => !totalName.test(names[k]) && values.every((part) => isProportional(part, values[k])),
  );
  const sums = found.filter((k) => k !== byChance);
  const parts = [...columns.keys()].filter((k) => !sums.includes(k));
  const sumNames = listed(sums.map((k) => names[k]));
  if (wereNamed) {
    if (sums.length > 0)
      warnings.push(`The total counts twice what ${sumNames} adds up already, as columns names it too.`);
  } else {
    const others = (k: number): number[][] => parts.filter((part) => part !== k).map((part) => values[part]);
    const suspect =
      parts.find((k) => sums.length === 0 && totalName.test(names[k].replace(/system/i, ""))) ??
      (parts.length > 3 && parts.length < 200
        ? parts.find((k) => isSum(values[k], others(k), nearShare))
        : undefined);
    if (suspect !== undefined) refuse(`${excerpt(names[suspect])} may be a total already`);
    // Of three, one may well be near the sum of the others by chance, so this only warns.
    const near = parts.length === 3 ? parts.find((k) => isSum(values[k], others(k), nearShare)) : undefined;
    const doubted = columns.length === 3 ? (byChance ?? near) : near;
    if (doubted !== undefined)
      warnings.push(
        `${excerpt(names[doubted])} ${doubted === byChance ? "equals" : "is close to"} the sum of the other two, and was added too. If it is their total, set ${field}.`,
      );
    if (sums.length > 0) warnings.push(`Left out of the total, as the sum of others: ${sumNames}.`);
    if (keys.length > 0)
      warnings.push(`The total is over ${listed(keys)}: ${listed(parts.map((k) => names[k]))}.`);
  }
  const added = wereNamed ? columns : parts.map((k) => columns[k]);
  const byHour = new Map(
    hours.map((ms) => [ms, added.reduce((sum, column) => sum + (column.byHour.get(ms) as number), 0)]),
  );
  return { name: "total", unit: [...units][0] ?? null, byHour };
}
