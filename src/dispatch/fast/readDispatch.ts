import type { DayModel } from "../model/dayModel.ts";
import type { DispatchTables, PricedSolution, ScenarioSolution } from "../solution/solution.ts";
import { emptySolution, emptyTables, positivePart } from "../solution/solutionTables.ts";
import { sender } from "./market/offer.ts";
import { isFixed } from "./market/offerList.ts";
import type { PowerFlow } from "./market/powerFlow.ts";
import type { PricedRow } from "./market/row.ts";
import type { WorkingSet } from "./simplex/workingSet.ts";

/** The costs and hourly totals of the set's dispatch. The gradient and `rampsBind` come from its duals. */
export function readTotals(model: DayModel, { mw, position, width, offers }: WorkingSet): ScenarioSolution {
  const { hours, count, start, last, pointMw, pointCost, slope } = offers;
  const result = emptySolution(model);
  // Where the energy is tracked, what storage pays and earns for it is no real cost.
  const pricedEnd = offers.kind === "exact" ? start.storage : start.energy;
  for (let hour = 0; hour < hours; hour++) {
    const base = hour * count;
    const end = base + width[hour];
    let cost = offers.fixedCost[hour];
    for (let v = base; v < base + pricedEnd; v++) {
      const k = position[v];
      cost += mw[v] === pointMw[k] ? pointCost[k] : pointCost[k] + slope[k] * (mw[v] - pointMw[k]);
    }
    for (let v = base + start.profiles; v < base + start.dcLines; v++)
      result.curtailedMw[hour] += positivePart(pointMw[last[v]] - mw[v]);
    for (let v = base + start.shedding; v < Math.min(end, base + start.surplus); v++)
      result.shedMw[hour] += positivePart(mw[v]);
    cost += offers.shedPenalty * result.shedMw[hour];
    if (result.surplusMw) {
      for (let v = base + start.surplus; v < end; v++) result.surplusMw[hour] += positivePart(-mw[v]);
      cost += offers.surplusPenalty * result.surplusMw[hour];
    }
    if (result.reserveShortfallMw) result.reserveShortfallMw[hour] = positivePart(mw[base + start.shortfall]);
    result.costByHour[hour] = cost;
    result.cost += cost;
  }
  return result;
}

/** Every table of an exact solve but its prices. */
export function readTables(model: DayModel, set: WorkingSet, powerFlow: PowerFlow): DispatchTables {
  const { hours, units, profiles, sources, dcLines, storage, network } = model;
  const { count, list, start, fixed, scenario } = set.offers;
  const offered = profiles.filter((profile) => !isFixed(profile));
  const tables = emptyTables(model);
  for (let hour = 0; hour < hours; hour++) {
    const mw = set.mw.subarray(hour * count, hour * count + set.width[hour]);
    const write = (table: keyof DispatchTables, row: number, value: number): void => {
      // Adding 0 turns −0 into 0.
      tables[table][row * hours + hour] = value + 0;
    };
    writeHour(tables.outputMw, hours, hour, units, mw.subarray(start.units));
    writeHour(tables.outputMw, hours, hour, offered, mw.subarray(start.profiles));
    for (const { row, upperMw } of fixed) write("outputMw", row, upperMw[hour]);
    for (const [s, source] of sources.entries()) {
      if (source.kind !== "supply") continue;
      const outputMw = mw[scenario.followers[s][0]];
      write("curtailedMwBySource", s, positivePart(scenario.mw[hour * sources.length + s] - outputMw));
      if (source.row !== null) write("outputMw", source.row, outputMw);
    }
    for (const [d, { row, lossFraction }] of dcLines.entries())
      write(
        "dcFlowMw",
        row,
        (mw[start.dcLines + 2 * d] + mw[start.dcLines + 2 * d + 1]) / (1 - lossFraction),
      );
    for (const i of storage.keys()) {
      write("chargeMw", i, positivePart(-mw[start.storage + 2 * i]));
      write("dischargeMw", i, positivePart(mw[start.storage + 2 * i + 1]));
      write("storedMwh", i, positivePart(mw[start.energy + 2 * i + sender(hour)]));
    }
    for (const { unit, heldMw } of set.offers.reserve?.allocate(set.offers, hour, set.mw) ?? [])
      write("reserveMw", units[unit].row, positivePart(heldMw));
    for (let j = start.shedding; j < mw.length; j++) {
      if (mw[j] === 0) continue;
      const { row } = network.buses[list[j].bus];
      if (j < start.surplus) write("shedMwByBus", row, positivePart(mw[j]));
      else write("surplusMwByBus", row, positivePart(-mw[j]));
    }
    writeHour(tables.flowMw, hours, hour, network.lines, powerFlow.flows(hour, set.mw, mw.length));
  }
  return tables;
}

function writeHour(
  table: Float64Array,
  hours: number,
  hour: number,
  rows: { row: number }[],
  values: Float64Array,
): void {
  for (let i = 0; i < rows.length; i++) table[rows[i].row * hours + hour] = values[i] + 0;
}

/** `pricedRows` is by hour. */
export function readPrices(
  { hours, network: { lines } }: DayModel,
  set: WorkingSet,
  powerFlow: PowerFlow,
  pricedRows: PricedRow[][],
): Omit<PricedSolution, "cost"> {
  const busPrices = pricedRows.map((rows) => powerFlow.busPrices(rows));
  const congestionRents = new Float64Array(hours);
  for (const [hour, prices] of busPrices.entries()) {
    if (!pricedRows[hour].some(({ row }) => row.kind === "line")) continue;
    const flowsMw = powerFlow.flows(hour, set.mw, set.width[hour]);
    for (let l = 0; l < lines.length; l++)
      congestionRents[hour] += flowsMw[l] * (prices[lines[l].to] - prices[lines[l].from]);
  }
  const reservePrices = Float64Array.from(pricedRows, (rows) =>
    positivePart(rows.find(({ row }) => row.kind === "reserve")?.dual ?? 0),
  );
  return { busPrices, reservePrices, congestionRents };
}
