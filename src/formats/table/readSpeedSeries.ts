import { UserError } from "../../userError.ts";
import { excerpt } from "../bytes/fileError.ts";
import { listed } from "../text/phrases.ts";
import { ambiguity } from "./cells/ambiguity.ts";
import type { SpeedSeriesOptions } from "./cells/options.ts";
import type { HourlySeries, SeriesReport } from "./cells/report.ts";
import { energyUnits, isUnitOf, powerUnits, ratioUnits, speedUnits, unsupportedUnit } from "./cells/units.ts";
import { chooseUnit } from "./layout/chooseUnit.ts";
import { findColumn } from "./layout/findColumn.ts";
import type { Column, Table } from "./layout/openTable.ts";
import type { Quantity } from "./readNumbers.ts";
import { readSeries } from "./readSeries.ts";
import { openSeries } from "./series/openSeries.ts";
import { severalSeries } from "./series/splitSeries.ts";
import { isAboutTime } from "./time/findTimeColumns.ts";
import { isDated } from "./time/readTimeAxis.ts";
import { chooseSpeedColumn, otherComponentAmong, powerCandidates } from "./windColumns.ts";

export interface SpeedSeries {
  /** In m/s. */
  speed: HourlySeries;
  /** In MW, over the rows that have a speed. Null if the file has no power. */
  power: HourlySeries | null;
  /** Each row that has both, before averaging, which would bend the power curve. */
  scatter: { speedMs: number[]; powerMw: number[] } | null;
  /** Its columns are the speed's and then the power's. */
  report: SeriesReport;
}

/** Wind hardly averages this much, for hours or for days on end, but ordinary wind in km/h does. */
const suspectMeanMs = { brief: 30, lasting: 22 };

/** Reads measured wind speed, and power where the file has it, averaged to the site's hours. */
export function readSpeedSeries(bytes: Uint8Array, options: SpeedSeriesOptions = {}): SpeedSeries {
  const { table, time } = openSeries(bytes, options);
  if (!isDated(table, time, options)) {
    throw new UserError(
      "The table has no dates, so it is not a series of measurements. If its rows are evenly spaced in time, set start and stepMinutes.",
      { field: "start" },
    );
  }
  const columns = table.columns.filter((column) => !isAboutTime(column, time));
  const column = chooseSpeedColumn(table, columns, options.speedColumn);
  const across = otherComponentAmong(columns)(column);
  if (across) table.warnings.push(`The speed is sqrt(u² + v²) of ${listed([column.label, across.label])}.`);
  const unit = chooseUnit(table, column, speedUnits, options.speedUnit, "speedUnit");
  const power = choosePower(
    table,
    columns.filter((other) => other !== column),
    options,
  );
  const quantities = [{ column, unit: unit ?? "M_PER_S", isSpeed: true, across }, ...(power ? [power] : [])];
  const { keys, series, report } = readSeries(table, time, quantities, 1, options);
  if (series.length > 1)
    throw severalSeries(
      keys,
      series.map(({ name }) => name),
    );
  const [{ hourly, samples }] = series;

  if (!unit) {
    const mean = samples[0].reduce((sum, speed) => sum + speed, 0) / samples[0].length;
    const stem = `${excerpt(column.label)} states no unit`;
    if (mean > (hourly[0].mean.length < 48 ? suspectMeanMs.brief : suspectMeanMs.lasting))
      throw ambiguity(
        `${stem}, and its mean of ${mean.toFixed(1)} is too high for m/s`,
        "speedUnit",
        speedUnits,
      );
    report.warnings.unshift(`${stem} and was read in m/s. If that is wrong, set speedUnit.`);
  }
  if (!power || hourly[1].mean.length === 0) return { speed: hourly[0], power: null, scatter: null, report };
  const paired = (_: number, i: number): boolean => !Number.isNaN(samples[1][i]);
  const [speedMs, powerMw] = samples.map((values) => Array.from(values.filter(paired)));
  return { speed: hourly[0], power: hourly[1], scatter: { speedMs, powerMw }, report };
}

function choosePower(table: Table, columns: Column[], options: SpeedSeriesOptions): Quantity | null {
  const column = options.powerColumn
    ? findColumn(columns, options.powerColumn, "powerColumn")
    : guessPowerColumn(table, columns);
  if (!column) return null;
  // Unasked, energy is left alone: a turbine's log often has it as a meter's running count.
  if (isUnitOf(energyUnits, column.unit) && options.powerColumn && !options.powerUnit)
    return { column, unit: column.unit, isSpeed: false };
  const notPower =
    isUnitOf([...ratioUnits, ...energyUnits], column.unit) ||
    unsupportedUnit([column.name, ...column.qualifiers].join(" "));
  if (notPower && !options.powerUnit) {
    const stem = `${excerpt(column.label)} is not in a unit of power`;
    if (options.powerColumn) throw ambiguity(`${stem}. Convert it, or if it is`, "powerUnit", powerUnits);
    table.warnings.push(`${stem} and was not read.`);
    return null;
  }
  const unit = chooseUnit(table, column, powerUnits, options.powerUnit, "powerUnit");
  if (!unit)
    table.warnings.push(
      `${excerpt(column.label)} states no unit and was read in MW. If that is wrong, set powerUnit.`,
    );
  return { column, unit: unit ?? "MW", isSpeed: false };
}

function guessPowerColumn(table: Table, columns: Column[]): Column | null {
  const candidates = powerCandidates(columns);
  // NREL's Western Wind exports have the power curve's output, and beside it SCORE-lite's, which adds random deviations.
  const unperturbed = candidates.filter(({ name }) => !/score/i.test(name));
  if (unperturbed.length === 1 && candidates.length > 1) {
    table.warnings.push(
      `Power was read from ${excerpt(unperturbed[0].label)}. To use the SCORE-lite power, set powerColumn.`,
    );
    return unperturbed[0];
  }
  if (candidates.length <= 1) return candidates[0] ?? null;
  // Power is optional, so doubt about it does not cost the speeds.
  table.warnings.push(
    `Several columns could be the power, so none was read: set powerColumn to one of ${listed(candidates.map(({ label }) => label))}.`,
  );
  return null;
}
