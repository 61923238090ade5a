import { convexCost } from "../../dispatch/model/schedule/convexCost.ts";
import type { CostCurve, Generator, StartUpCost } from "../../dispatch/problem/grid.ts";
import { startUpCostsFault } from "../../dispatch/problem/unitSettings.ts";
import { UserError } from "../../userError.ts";
import { excerpt } from "../bytes/fileError.ts";
import type { TableRecord } from "./readRecords.ts";

const FUEL_PRICE = "Fuel Price $/MMBTU";
const RAMP_RATE = "Ramp Rate MW/Min";
/** Heat rates are in BTU per kWh, and so in thousandths of an MMBTU per MWh. */
const MMBTU_PER_HEAT_RATE = 1e-3;
const MAX_CURVE_POINTS = 100;

/** The columns of gen.csv that every thermal unit needs. One that was misspelt would otherwise read as 0. */
export const THERMAL_COLUMNS = [FUEL_PRICE, "Min Up Time Hr", "Min Down Time Hr", RAMP_RATE];

/** Those that count as 0 where the table lacks them, with a warning. */
export const OPTIONAL_THERMAL_COLUMNS = [
  "VOM",
  "Output_pct_1",
  "Non Fuel Start Cost $",
  "Non Fuel Shutdown Cost $",
  ...["Hot", "Warm", "Cold"].map((kind) => `Start Heat ${kind} MBTU`),
  ...["Warm", "Cold"].map((kind) => `Start Time ${kind} Hr`),
];

/** What a row of gen.csv says of a unit that has a commitment. */
export function readThermalUnit(
  row: TableRecord,
  minMw: number,
  maxMw: number,
): Omit<Generator, "bus" | "inService"> {
  const name = excerpt(row.text("GEN UID"));
  const minDownHours = Math.ceil(row.amount("Min Down Time Hr"));
  const startUpCosts = readStarts(row, minDownHours);
  const fault = startUpCostsFault(startUpCosts);
  if (fault) throw row.error(`for ${name}, ${fault}`);
  const cost = readCost(row, minMw, maxMw);
  try {
    convexCost(cost, minMw, maxMw, 1, `the heat rate of ${name}`);
  } catch (error) {
    throw error instanceof UserError ? row.error(error.message.replace("has a non", "gives a non")) : error;
  }
  return {
    minMw,
    maxMw,
    cost,
    rampMwPerHour: (row.optional(RAMP_RATE) && 60 * row.amount(RAMP_RATE)) || null,
    quickStart: row.text("Unit Type").toUpperCase() === "CT" || undefined,
    minUpHours: Math.ceil(row.amount("Min Up Time Hr")),
    minDownHours,
    startUpCosts,
    shutDownCost: row.amount("Non Fuel Shutdown Cost $"),
  };
}

/** Heat × fuel price + VOM × MW, at PMin, each inner `Output_pct`·PMax, and PMax. */
function readCost(row: TableRecord, minMw: number, maxMw: number): CostCurve {
  const [fuelPrice, vom] = [row.number(FUEL_PRICE), row.optional("VOM") ?? 0];
  if (fuelPrice === 0) return { kind: "polynomial", coefficients: [0, vom] };
  const shares: number[] = [];
  for (let k = 1; k < MAX_CURVE_POINTS && row.optional(`Output_pct_${k}`); k++)
    shares.push(row.number(`Output_pct_${k}`));
  const averageRate = row.number("HR_avg_0") * MMBTU_PER_HEAT_RATE;
  if (shares.length === 0) return { kind: "polynomial", coefficients: [0, averageRate * fuelPrice + vom] };
  if (shares.some((share, k) => share > 1.001 || share < shares[k - 1]))
    throw row.error(`the Output_pct of ${excerpt(row.text("GEN UID"))} must be fractions that rise to 1`);
  const [mw, heat] = [[minMw], [averageRate * minMw]];
  for (const [k, share] of shares.entries()) {
    const toMw = k === shares.length - 1 ? maxMw : Math.min(share * maxMw, maxMw);
    const last = mw.length - 1;
    if (toMw <= mw[last]) continue;
    heat.push(heat[last] + row.number(`HR_incr_${k + 1}`) * MMBTU_PER_HEAT_RATE * (toMw - mw[last]));
    mw.push(toMw);
  }
  return { kind: "piecewise", mw, costPerHour: mw.map((at, k) => heat[k] * fuelPrice + vom * at) };
}

/** A start is hot from the minimum down time, and warm and cold from their own. At equal times the colder wins. */
function readStarts(row: TableRecord, minDownHours: number): StartUpCost[] {
  const nonFuelCost = row.amount("Non Fuel Start Cost $");
  const starts = ["Hot", "Warm", "Cold"].flatMap((kind) => {
    const heat = row.optional(`Start Heat ${kind} MBTU`);
    const hours = kind === "Hot" ? 0 : Math.ceil(row.amount(`Start Time ${kind} Hr`));
    if (heat === undefined) return [];
    // With no time of its own, a colder start would take the place of the hot one.
    const isUntimed = kind !== "Hot" && row.optional(`Start Time ${kind} Hr`) === undefined;
    if (isUntimed && row.optional("Start Heat Hot MBTU") !== undefined) return [];
    return { hoursOff: Math.max(hours, minDownHours), cost: heat * row.number(FUEL_PRICE) + nonFuelCost };
  });
  if (starts.length === 0) return [{ hoursOff: minDownHours, cost: nonFuelCost }];
  return starts.filter(({ hoursOff }, k) =>
    starts.slice(k + 1).every((colder) => colder.hoursOff > hoursOff),
  );
}
