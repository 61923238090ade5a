import { UserError } from "../../userError.ts";
import { excerpt, fileError } from "../bytes/fileError.ts";
import type { TableOptions } from "../table/cells/options.ts";
import { indexBy } from "../table/layout/findColumn.ts";
import { type Column, openTable, type Table } from "../table/layout/openTable.ts";
import { type Rows, readRows } from "../table/layout/readRows.ts";
import { readNumbers } from "../table/readNumbers.ts";
import { counted, listed } from "../text/phrases.ts";

export const KEY_COLUMNS = ["scenario", "hour", "weight"];

export interface Scenarios {
  /** The headers of the columns of MW. */
  names: string[];
  hours: number;
  /** By scenario, in the order in which each first appears. They are above 0 and sum to 1. */
  weights: number[];
  /** By scenario, then column, then hour: the last two are flat. */
  mw: number[][];
  warnings: string[];
}

interface Scenario {
  label: string;
  weight: number;
  rowByHour: Map<number, number>;
}

/** Reads a row for each scenario and hour, in any order. `checkSize` may refuse the table before its numbers are read. */
export function readScenarios(
  bytes: Uint8Array,
  options: TableOptions,
  checkSize: (size: { columns: number; values: number }) => void = () => {},
): Scenarios {
  const table = openTable(bytes, options, true);
  const { scenario, hour, weight, values } = chooseColumns(table);
  // A row is told from a note by its hour, as a scenario's label may be any text.
  const rows = readRows({ ...table, keyColumn: hour.index, hasLabels: true }, [
    scenario,
    hour,
    ...(weight ? [weight] : []),
    ...values,
  ]);
  checkSize({ columns: values.length, values: rows.count * values.length });
  const numbers = (column: Column, what: string, mayBeEmpty = false): Float64Array => {
    const read = readNumbers(table, rows, { column, unit: null, isSpeed: false }, options).values;
    const cell = rows.cells(column);
    const bad = read.findIndex(
      (value, row) => !(rows.dropped[row] || value >= 0 || (mayBeEmpty && cell(row) === "")),
    );
    if (bad < 0) return read;
    throw fileError(
      rows.lines[bad],
      `${excerpt(column.name)} must be ${what}, 0 or more, not ${excerpt(cell(bad))}.`,
    );
  };

  const all = groupRows(
    rows,
    rows.cells(scenario),
    numbers(hour, "a whole number"),
    weight && numbers(weight, "a number", true),
  );
  const hours = countHours(all);
  const kept = all.filter((each) => each.weight > 0);
  if (kept.length === 0) throw new UserError("No scenario has a weight above 0.");
  if (kept.length < all.length)
    table.warnings.push(`Left out ${counted(all.length - kept.length, "scenario")} of weight 0.`);
  const note = rows.dropped.indexOf("NOT_DATA");
  if (note >= 0)
    table.warnings.push(`Lines that give no hour were taken for notes, from line ${rows.lines[note]}.`);
  const total = kept.reduce((sum, each) => sum + each.weight, 0);
  const columns = values.map((column) => numbers(column, "a number of MW"));
  return {
    names: values.map(({ name }) => name),
    hours,
    weights: kept.map((each) => each.weight / total),
    mw: kept.map(({ rowByHour }) =>
      columns.flatMap((mw) => Array.from({ length: hours }, (_, h) => mw[rowByHour.get(h) as number])),
    ),
    warnings: table.warnings,
  };
}

function chooseColumns({ columns, warnings }: Table): {
  scenario: Column;
  hour: Column;
  weight?: Column;
  values: Column[];
} {
  const used = columns.filter(({ name, kind }) => name !== "" || kind !== "missing");
  const keys = KEY_COLUMNS.map((key) => used.find(({ name }) => name.toLowerCase() === key));
  const [scenario, hour, weight] = keys;
  const others = used.filter((column) => !keys.includes(column));
  // An unnamed first column is a data frame's index.
  const isNote = ({ name, index, kind }: Column): boolean =>
    kind === "text" || kind === "stamp" || (name === "" && index === 0);
  const notes = others.filter(isNote);
  const values = others.filter((column) => !isNote(column));
  if (notes.length > 0)
    warnings.push(`Passed over, as they hold no MW: ${listed(notes.map(({ label }) => label))}.`);
  if (!scenario || !hour || values.length === 0) {
    throw new UserError(
      "A table of scenarios needs a header with scenario, hour, an optional weight, and a column of MW for each source.",
    );
  }
  const byName = indexBy(used, ({ name }) => [name]);
  for (const { name, index } of values) {
    if (name === "") throw new UserError(`Column ${index + 1} has values but no name.`);
    if (byName.get(name)?.length !== 1) throw new UserError(`Two columns are named ${excerpt(name)}.`);
  }
  return { scenario, hour, weight, values };
}

/** A weight may stand in all of a scenario's rows, or in only some. */
function groupRows(
  rows: Rows,
  labelOf: (row: number) => string,
  hours: Float64Array,
  weights?: Float64Array,
): Scenario[] {
  const byLabel = new Map<string, Scenario>();
  for (let row = 0; row < rows.count; row++) {
    const [line, label, hour, weight] = [
      rows.lines[row],
      labelOf(row).normalize(),
      hours[row],
      weights?.[row] ?? 1,
    ];
    if (rows.dropped[row] === "WRONG_CELL_COUNT")
      throw fileError(line, "the row has the wrong number of cells.");
    if (rows.dropped[row]) continue;
    if (label === "") throw fileError(line, "the row names no scenario.");
    if (!Number.isInteger(hour)) throw fileError(line, `the hour must be a whole number, not ${hour}.`);
    const scenario = byLabel.get(label) ?? { label, weight, rowByHour: new Map() };
    byLabel.set(label, scenario);
    if (scenario.rowByHour.has(hour))
      throw fileError(line, `scenario ${excerpt(label)} has hour ${hour} twice.`);
    scenario.rowByHour.set(hour, row);
    if (Number.isNaN(scenario.weight)) scenario.weight = weight;
    else if (weight !== scenario.weight && !Number.isNaN(weight))
      throw fileError(
        line,
        `scenario ${excerpt(label)} has the weight ${weight} here, but ${scenario.weight} before.`,
      );
  }
  const unweighted = [...byLabel.values()].find(({ weight }) => Number.isNaN(weight));
  if (unweighted) throw new UserError(`Scenario ${excerpt(unweighted.label)} has no weight.`);
  return [...byLabel.values()];
}

function countHours(scenarios: Scenario[]): number {
  const hours = scenarios.reduce((most, { rowByHour }) => Math.max(most, rowByHour.size), 0);
  for (const { label, rowByHour } of scenarios) {
    for (let hour = 0; hour < hours; hour++) {
      if (rowByHour.has(hour)) continue;
      throw new UserError(
        `Scenario ${excerpt(label)} has no row for hour ${hour}. Hours count from 0, and each scenario needs them all.`,
      );
    }
  }
  return hours;
}
