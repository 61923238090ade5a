import type { Solution } from "highs";
import type { DayProgram } from "../program/dayProgram.ts";
import { evaluate } from "../program/linearProgram.ts";
import type { DispatchTables, PricedSolution, ScenarioSolution } from "../solution/solution.ts";
import { emptySolution, emptyTables, positivePart, writePrices } from "../solution/solutionTables.ts";

export function readSummary(
  day: DayProgram,
  solution: Solution,
  availableMw: Float64Array,
): ScenarioSolution {
  const { colValue, colDual, rowDual } = solution;
  const { model } = day;
  const result = emptySolution(model);
  for (const [hour, cost] of day.costByHour.entries()) {
    result.costByHour[hour] = evaluate(cost, colValue);
    result.cost += result.costByHour[hour];
  }
  for (const { name, hour, value } of day.totals)
    (result[name] as Float64Array)[hour] += positivePart(evaluate(value, colValue));
  for (const [i, { column, lowerShare }] of day.sourceColumns.entries()) {
    // A negative reduced cost is the dual of the upper bound, and a positive one of the lower.
    result.windGradient[i] = lowerShare * positivePart(colDual[column]) - positivePart(-colDual[column]);
    result.curtailedMw[i % model.hours] += positivePart(availableMw[i] - colValue[column]);
  }
  // Stored energy has another price in the relaxed problem, even where it has none here.
  result.rampsBind =
    (day.kind === "exact" && model.storage.length > 0) ||
    day.joiningRows.some((row) => positivePart(Math.abs(rowDual[row])) > 0);
  return result;
}

export function readTables(day: DayProgram, solution: Solution, availableMw: Float64Array): DispatchTables {
  const { colValue, rowDual } = solution;
  const tables = emptyTables(day.model);
  for (const { table, index, value } of day.cells) {
    const amount = evaluate(value, colValue);
    tables[table][index] += Math.sign(amount) * positivePart(Math.abs(amount));
  }
  for (const [i, { column }] of day.sourceColumns.entries())
    tables.curtailedMwBySource[i] = positivePart(availableMw[i] - colValue[column]);
  for (const [hour, rows] of day.balanceRows.entries()) {
    const duals = rows.map((row) => rowDual[row]);
    writePrices(day.model, availableMw, hour, duals, tables.prices);
  }
  return tables;
}

export function readPrices(day: DayProgram, { colValue, rowDual }: Solution): PricedSolution {
  const { hours, network } = day.model;
  const busPrices = day.balanceRows.map((rows) => rows.map((row) => rowDual[row]));
  const reservePrices = new Float64Array(hours);
  for (const [hour, row] of day.reserveRows) reservePrices[hour] = rowDual[row];
  const congestionRents = Float64Array.from(busPrices, (prices, hour) =>
    network.lines.reduce(
      (rent, { from, to }, l) => rent + evaluate(day.flows[hour][l], colValue) * (prices[to] - prices[from]),
      0,
    ),
  );
  const cost = day.costByHour.reduce((sum, hourly) => sum + evaluate(hourly, colValue), 0);
  return { cost, busPrices, reservePrices, congestionRents };
}
