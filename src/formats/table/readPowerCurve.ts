import { UserError } from "../../userError.ts";
import { excerpt, fileError } from "../bytes/fileError.ts";
import { count } from "../text/numbers.ts";
import { ambiguity } from "./cells/ambiguity.ts";
import type { PowerCurveOptions, Unit } from "./cells/options.ts";
import type { TableReport } from "./cells/report.ts";
import { isUnitOf, powerUnits, ratioUnits, speedUnits } from "./cells/units.ts";
import { chooseUnit } from "./layout/chooseUnit.ts";
import { findColumn, headerWords, onlyColumn } from "./layout/findColumn.ts";
import { type Column, openTable, type Table } from "./layout/openTable.ts";
import { type Rows, readRows, tallyDropped } from "./layout/readRows.ts";
import { maxSpeedMs, readNumbers } from "./readNumbers.ts";
import { chooseSpeedColumn, powerCandidates } from "./windColumns.ts";

export interface PowerCurveTable {
  /** In m/s, strictly rising. */
  speed: number[];
  /** Of rated power, from 0 to 1. */
  fraction: number[];
  /** The table's highest power. Null if the table is normalised or states no unit. */
  ratedPowerMw: number | null;
  /** Its columns are the speed's and then the power's. */
  report: TableReport;
}

/** No turbine's table runs further, unless it is in km/h or mph. */
const suspectLastSpeedMs = 50;

export function readPowerCurve(bytes: Uint8Array, options: PowerCurveOptions = {}): PowerCurveTable {
  const table = openTable(bytes, options, true);
  const { warnings } = table;
  const [speedColumn, powerColumn] = chooseColumns(table, options);
  const speedUnit = chooseUnit(table, speedColumn, speedUnits, options.speedUnit, "speedUnit");
  const powerUnit = chooseUnit(
    table,
    powerColumn,
    [...powerUnits, ...ratioUnits],
    options.powerUnit,
    "powerUnit",
  );
  const rows = readRows(table, [speedColumn, powerColumn]);
  const speeds = readNumbers(table, rows, { column: speedColumn, unit: speedUnit, isSpeed: true }, options);
  const powers = readNumbers(table, rows, { column: powerColumn, unit: powerUnit, isSpeed: false }, options);
  const lastRow = rows.dropped.findLastIndex((reason) => reason !== "NOT_DATA");
  for (let row = 0; row <= lastRow; row++) {
    if (rows.dropped[row] === "WRONG_CELL_COUNT")
      throw fileError(rows.lines[row], "the row has the wrong number of cells.");
    if (speeds.faults.has(row))
      throw fileError(
        rows.lines[row],
        `${excerpt(rows.cells(speedColumn)(row))} is not a speed from 0 to ${maxSpeedMs} m/s. If it is in another unit, set speedUnit.`,
      );
    if (powers.faults.has(row))
      throw fileError(rows.lines[row], `the power ${excerpt(rows.cells(powerColumn)(row))} is not a number.`);
    if (Number.isNaN(speeds.values[row] + powers.values[row])) rows.dropped[row] ??= "MISSING_VALUE";
  }
  const lacking = [...rows.lines].filter((_, row) => row <= lastRow && rows.dropped[row]);
  if (lacking.length > 0) {
    const more = lacking.length > 1 ? `, as were ${count(lacking.length - 1)} more` : "";
    warnings.push(`Line ${lacking[0]} lacks a speed or a power, and was left out${more}.`);
  }
  const used = distinctSpeeds(rows, speeds.values, powers.values);
  const speed = used.map((row) => speeds.values[row]);
  const power = used.map((row) => powers.values[row]);
  const peak = power.reduce((most, value) => Math.max(most, value), 0);
  if (used.length < 2 || peak === 0)
    throw new UserError("A power curve needs at least two speeds, one to a row, and some power above 0.");
  if (!speedUnit) {
    const stem = `${excerpt(speedColumn.label)} states no unit`;
    if (speed[speed.length - 1] > suspectLastSpeedMs)
      throw ambiguity(`${stem}, and runs too far for m/s`, "speedUnit", speedUnits);
    warnings.push(`${stem} and was read in m/s. If that is wrong, set speedUnit.`);
  }
  if (power.some((value) => value < 0))
    warnings.push("Negative power, which the turbine draws itself, was set to 0.");
  const rated = ratedPower(peak, powerUnit, warnings);
  return {
    speed,
    fraction: power.map((value) => Math.max(value, 0) / rated),
    ratedPowerMw: isUnitOf(powerUnits, powerUnit) ? peak : null,
    report: {
      encoding: table.encoding,
      columns: [
        { name: speedColumn.label, unit: speedUnit ?? "M_PER_S" },
        { name: powerColumn.label, unit: powerUnit },
      ],
      rowsRead: rows.count,
      rowsUsed: used.length,
      dropped: tallyDropped(rows),
      warnings,
    },
  };
}

function chooseColumns(table: Table, options: PowerCurveOptions): [Column, Column] {
  const { columns } = table;
  const numeric = columns.filter(({ kind }) => kind === "number");
  if (columns.some(({ kind }) => kind === "stamp"))
    throw new UserError("The table has dates, so it is a series and not a power curve.");
  if (numeric.length < 2) throw new UserError("A power curve needs two columns of numbers: speed and power.");
  const bare = numeric.length === 2 && numeric.every(({ name }) => name === "") && !options.speedColumn;
  const speed = bare ? numeric[0] : chooseSpeedColumn(table, columns, options.speedColumn);
  const others = columns.filter((column) => column !== speed);
  if (options.powerColumn) return [speed, findColumn(others, options.powerColumn, "powerColumn")];
  const likely = powerCandidates(others);
  const empty = others.find((column) => column.kind === "missing" && isUnitOf(powerUnits, column.unit));
  if (empty && likely.length === 0)
    throw new UserError(`${excerpt(empty.label)} has no values.`, { field: "powerColumn" });
  const rest = numeric.filter(
    (column) => column !== speed && !/\bc ?[pt]\b|coeff|thrust/.test(headerWords(column)),
  );
  if (rest.length === 0)
    throw new UserError("No column is the power: a power or thrust coefficient is not enough.", {
      field: "powerColumn",
    });
  return [
    speed,
    onlyColumn(likely.length > 0 ? likely : rest, "Several columns could be the power", "powerColumn"),
  ];
}

/** The rows in order of speed. The last speed may come again with no power, as tables draw the cut-out. */
function distinctSpeeds(rows: Rows, speeds: Float64Array, powers: Float64Array): number[] {
  const sorted = [...rows.dropped.keys()]
    .filter((row) => !rows.dropped[row])
    .sort((a, b) => speeds[a] - speeds[b] || powers[b] - powers[a]);
  const lastPowered = sorted.findLast((row) => powers[row] > 0);
  const used: number[] = [];
  for (const row of sorted) {
    const previous = used.at(-1);
    if (previous === undefined || speeds[row] !== speeds[previous]) used.push(row);
    else if (powers[row] === powers[previous]) rows.dropped[row] = "DUPLICATE";
    else if (powers[row] === 0 && previous === lastPowered) {
      for (const after of sorted.slice(sorted.indexOf(row))) rows.dropped[after] = "DUPLICATE";
      break;
    } else
      throw fileError(
        rows.lines[Math.max(row, previous)],
        `the speed of line ${rows.lines[Math.min(row, previous)]} comes again with another power. A curve has one power for each speed.`,
      );
  }
  return used;
}

/** What to divide the powers by. A normalised table is kept as it is, even if it peaks below 1. */
function ratedPower(peak: number, unit: Unit | null, warnings: string[]): number {
  if (isUnitOf(powerUnits, unit)) return peak;
  if (peak <= 1) {
    if (!unit && peak < 1)
      warnings.push(
        "The power states no unit and was read as a fraction of rated power. If that is wrong, set powerUnit.",
      );
    return 1;
  }
  if (unit) warnings.push(`The normalised power reaches ${peak}, so it was divided by that.`);
  return peak;
}
