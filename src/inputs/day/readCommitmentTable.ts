import type { Grid } from "../../dispatch/problem/grid.ts";
import type { Commitment } from "../../dispatch/problem/problem.ts";
import { fileBytes } from "../../formats/bytes/fileContent.ts";
import { excerpt } from "../../formats/bytes/fileError.ts";
import { type Column, openTable } from "../../formats/table/layout/openTable.ts";
import { counted, listed } from "../../formats/text/phrases.ts";
import { UserError } from "../../userError.ts";
import type { Limits } from "../checks/limits.ts";
import { type HourlyTableInput, readColumns } from "../tables/readColumns.ts";
import { takeHorizon } from "../tables/takeHorizon.ts";
import { generatorFinder } from "./generatorNames.ts";

export interface CommitmentTable {
  commitment: Commitment[];
  summary: string;
  warnings: string[];
}

interface Setting {
  grid: Grid;
  /** Generators that have no commitment, whose columns are passed over. */
  uncommitted: Set<number>;
  operatingDate?: string;
  hours?: number;
  limits: Limits;
}

/** An hourly table with a column of 0 and 1 for each unit, headed by its name or its number. */
export function readCommitmentTable(given: HourlyTableInput, setting: Setting): CommitmentTable {
  const { grid, uncommitted, operatingDate, limits } = setting;
  const input = { ...given, holdsFlags: true, day: { date: operatingDate, hours: setting.hours } };
  const names = new Set(grid.generators.map(({ name }) => name));
  const { columns: written } = openTable(fileBytes(input.file), input);
  assertUnitsInColumns(written, names);
  const table = readColumns(input, { single: false });
  const { date, startsMs, describe } = takeHorizon(table, input, limits);
  const hours = startsMs.length;
  if (setting.hours !== undefined && hours !== setting.hours)
    throw new UserError(`The table gives ${counted(hours, "hour")}, but the horizon is ${setting.hours}.`);
  const find = generatorFinder(grid.generators);
  const columns = table.columns.map((column) => {
    const isNumber = !names.has(column.name) && grid.generators[Number(column.name) - 1] !== undefined;
    const choice = isNumber ? { generator: Number(column.name) } : { name: column.name };
    return { ...column, generator: find(choice, "header") };
  });

  const commitment = columns
    .filter(({ generator }) => !uncommitted.has(generator))
    .map(({ name, generator, byHour }) => ({
      generator,
      on: startsMs.map((ms, hour) => {
        const value = byHour.get(ms);
        // A MIP solver's 1 may be 0.9999999.
        if (value !== undefined && Math.min(Math.abs(value), Math.abs(value - 1)) < 1e-4) return value > 0.5;
        throw new UserError(
          `${excerpt(name)} has ${value ?? "no value"} for ${describe(hour)}, where 0 or 1 is needed.`,
        );
      }),
    }));
  const inTable = new Set(columns.map(({ generator }) => generator));
  const absent = grid.generators.flatMap(({ name, inService }, row) =>
    inService && !uncommitted.has(row + 1) && !inTable.has(row + 1) ? (name ?? String(row + 1)) : [],
  );
  const isAbsent = new Set(absent);
  const unread = input.columns ? undefined : written.find(({ name }) => isAbsent.has(name));
  if (unread)
    throw new UserError(
      `${excerpt(unread.name)} holds ${excerpt(unread.sample[0] ?? "")}, where 0 or 1 is needed.`,
    );
  const passedOver = columns.length - commitment.length;
  const summary = `${counted(commitment.length, "unit")} over ${counted(hours, "hour")}${date ? ` from ${date}` : ""}`;
  return {
    commitment,
    summary:
      passedOver > 0
        ? `${summary}; ${counted(passedOver, "column")} of generators with no commitment passed over`
        : summary,
    warnings: [
      ...table.report.warnings.map((warning) => `In the commitment's table: ${warning}`),
      ...(absent.length > 0
        ? [`The commitment's table has no column for ${listed(absent)}, which so run all day.`]
        : []),
    ],
  };
}

function assertUnitsInColumns(columns: Column[], names: Set<string | undefined>): void {
  const hasRowForEachUnit =
    columns.length > 3 && columns[0].kind === "text" && names.has(columns[0].sample[0]);
  if (hasRowForEachUnit || columns.every(({ name }) => name === ""))
    throw new UserError(
      "A commitment needs a row for each hour, under a header such as hour,<unit>,<unit> that names or numbers the units.",
    );
}
