import type { DayModel } from "../model/dayModel.ts";
import type { DetailedSolution } from "./solution.ts";

/** Less than a watt is the solver's rounding. */
const ROUNDING_MW = 1e-6;

/** Weighted sums over days, in which an event counts 1. Each is by row and then hour, but those of any hour by row alone. */
export interface SummedTables {
  flowMw: Float64Array;
  congested: Float64Array;
  congestedInAnyHour: Float64Array;
  outputMw: Float64Array;
  /** These two are in the rows of `quickStarts`. */
  called: Float64Array;
  calledInAnyHour: Float64Array;
  /** These three are in the rows of `supplies`, and then of `profiles`. */
  availableMw: Float64Array;
  curtailedMw: Float64Array;
  curtailed: Float64Array;
}

/** What the tables' rows are, each as a position from 0. */
export interface TableRows {
  /** Those that have a price. */
  busesInService: number[];
  /** Rows of `outputMw`. */
  quickStarts: number[];
  /** Rows of a scenario's MW. */
  supplies: number[];
  /** The profiles that are certain, as rows of `outputMw`. */
  profiles: number[];
}

export interface DaySums {
  rows: TableRows;
  weight: number;
  tables: SummedTables;
}

export function emptySums({ hours, fileRows, network, units, sources, profiles }: DayModel): DaySums {
  const rows: TableRows = {
    busesInService: network.buses.map(({ row }) => row),
    quickStarts: units.filter((unit) => unit.quickStartPrice !== null).map(({ row }) => row),
    supplies: [...sources.keys()].filter((s) => sources[s].kind === "supply"),
    profiles: profiles.map(({ row }) => row),
  };
  const byHour = (count: number): Float64Array => new Float64Array(count * hours);
  const curtailable = rows.supplies.length + profiles.length;
  const tables = {
    flowMw: byHour(fileRows.branches),
    congested: byHour(fileRows.branches),
    congestedInAnyHour: new Float64Array(fileRows.branches),
    outputMw: byHour(fileRows.generators),
    called: byHour(rows.quickStarts.length),
    calledInAnyHour: new Float64Array(rows.quickStarts.length),
    availableMw: byHour(curtailable),
    curtailedMw: byHour(curtailable),
    curtailed: byHour(curtailable),
  };
  return { rows, weight: 0, tables };
}

export interface WeightedDay {
  /** By source, then hour. */
  mw: Float64Array;
  weight: number;
}

export function addDay(sums: DaySums, model: DayModel, day: WeightedDay, solution: DetailedSolution): void {
  const { weight } = day;
  sums.weight += weight;
  addScaled(sums.tables.flowMw, solution.flowMw, weight);
  addScaled(sums.tables.outputMw, solution.outputMw, weight);
  addCongestion(sums.tables, model, solution.flowMw, weight);
  addCalls(sums.tables, model, solution.outputMw, weight);
  addCurtailment(sums, model, day, solution);
}

export function addSums(sums: DaySums, more: DaySums): void {
  sums.weight += more.weight;
  for (const name of Object.keys(sums.tables) as (keyof SummedTables)[])
    addScaled(sums.tables[name], more.tables[name], 1);
}

function addScaled(sums: Float64Array, values: Float64Array, weight: number): void {
  for (let i = 0; i < sums.length; i++) sums[i] += weight * values[i];
}

function addCongestion(
  { congested, congestedInAnyHour }: SummedTables,
  { hours, network }: DayModel,
  flowMw: Float64Array,
  weight: number,
): void {
  for (const { row, minFlowMw, maxFlowMw } of network.lines) {
    let anyHour = 0;
    for (let cell = row * hours; cell < (row + 1) * hours; cell++) {
      // Flows come from a linear solve, whose rounding grows with them.
      const rounding = ROUNDING_MW * (1 + Math.abs(flowMw[cell]));
      if (flowMw[cell] < maxFlowMw - rounding && flowMw[cell] > minFlowMw + rounding) continue;
      congested[cell] += weight;
      anyHour = weight;
    }
    congestedInAnyHour[row] += anyHour;
  }
}

function addCalls(
  { called, calledInAnyHour }: SummedTables,
  { hours, units }: DayModel,
  outputMw: Float64Array,
  weight: number,
): void {
  const quickStarts = units.filter((unit) => unit.quickStartPrice !== null);
  for (let q = 0; q < quickStarts.length; q++) {
    const { row, on } = quickStarts[q];
    let anyHour = 0;
    for (let hour = 0; hour < hours; hour++) {
      if (on[hour] || outputMw[row * hours + hour] <= ROUNDING_MW) continue;
      called[q * hours + hour] += weight;
      anyHour = weight;
    }
    calledInAnyHour[q] += anyHour;
  }
}

function addCurtailment(
  { rows, tables }: DaySums,
  { hours, profiles }: DayModel,
  { mw, weight }: WeightedDay,
  { curtailedMwBySource, outputMw }: DetailedSolution,
): void {
  let cell = 0;
  const addNext = (availableMw: number, curtailedMw: number): void => {
    tables.availableMw[cell] += weight * availableMw;
    if (curtailedMw > ROUNDING_MW) {
      tables.curtailedMw[cell] += weight * curtailedMw;
      tables.curtailed[cell] += weight;
    }
    cell++;
  };
  for (const s of rows.supplies)
    for (let i = s * hours; i < (s + 1) * hours; i++) addNext(mw[i], curtailedMwBySource[i]);
  for (const { row, upperMw } of profiles)
    for (let hour = 0; hour < hours; hour++)
      addNext(upperMw[hour], upperMw[hour] - outputMw[row * hours + hour]);
}
