import type { Grid } from "../../dispatch/problem/grid.ts";
import type { Interval } from "../../estimators/statistics/figures.ts";
import { toDispatchProblem } from "../../inputs/day/lpSource.ts";
import { sourceNames } from "../../inputs/day/rowNames.ts";
import type { StoredProblem } from "../../inputs/day/storedProblem.ts";
import { wilsonInterval } from "../../numerics/statistics/confidence.ts";
import { sum } from "../../numerics/sum.ts";
import { type DispatchStatistics, PRICE_FIGURES } from "./dispatchStatistics.ts";

export type PriceBand = DispatchStatistics["prices"];

export interface BusPrices {
  bus: number;
  name: string | null;
  meanPrice: number;
  price: PriceBand;
}

export interface BranchFlows {
  branch: number;
  name?: string;
  fromBus: number;
  toBus: number;
  limitMw: number | null;
  meanFlowMw: Float64Array;
  congestionProbability: Float64Array;
  anyHourProbability: Interval;
  congestedHours: number;
}

export interface UnitOutput {
  generator: number;
  name?: string;
  bus: number;
  meanOutputMw: Float64Array;
  energyMwh: number;
  callProbability?: Float64Array;
  anyHourCallProbability?: Interval;
}

export interface SourceCurtailment {
  name: string;
  meanAvailableMw: Float64Array;
  meanCurtailedMw: Float64Array;
  curtailmentProbability: Float64Array;
  availableMwh: number;
  curtailedMwh: number;
}

/** A study's statistics, with what names their rows. Each list below is in the order of the files. */
export interface NamedStatistics extends DispatchStatistics {
  grid: Grid;
  problem: StoredProblem;
}

export function viewSystemPrice(statistics: NamedStatistics): PriceBand {
  return priceBand(statistics, statistics.grid.buses.length);
}

export function viewBuses(statistics: NamedStatistics): BusPrices[] {
  return statistics.rows.busesInService.map((row) => {
    const { number, name } = statistics.grid.buses[row];
    const price = priceBand(statistics, row);
    return { bus: number, name, meanPrice: sum(price.mean) / statistics.hours, price };
  });
}

export function viewBranches(statistics: NamedStatistics): BranchFlows[] {
  const { grid, means, hours } = statistics;
  return grid.branches.map(({ name, fromBus, toBus, limitMw }, row) => {
    const congestionProbability = rowOf(means.congested, row, hours);
    return {
      ...{ branch: row + 1, name, fromBus, toBus, limitMw, congestionProbability },
      meanFlowMw: rowOf(means.flowMw, row, hours),
      anyHourProbability: withInterval(means.congestedInAnyHour[row], statistics),
      congestedHours: sum(congestionProbability),
    };
  });
}

export function viewUnits(statistics: NamedStatistics): UnitOutput[] {
  const { means, hours, rows } = statistics;
  const quickStarts = new Map(rows.quickStarts.map((row, q) => [row, q]));
  return outputRows(statistics).map(({ name, bus }, row) => {
    const meanOutputMw = rowOf(means.outputMw, row, hours);
    const q = quickStarts.get(row);
    return {
      ...{ generator: row + 1, name, bus: bus as number, meanOutputMw, energyMwh: sum(meanOutputMw) },
      ...(q !== undefined && {
        callProbability: rowOf(means.called, q, hours),
        anyHourCallProbability: withInterval(means.calledInAnyHour[q], statistics),
      }),
    };
  });
}

export function viewCurtailment(statistics: NamedStatistics): SourceCurtailment[] {
  const { means, hours, rows, problem } = statistics;
  const [sources, units] = [sourceNames(problem), outputRows(statistics)];
  const names = [
    ...rows.supplies.map((row) => sources[row]),
    ...rows.profiles.map((row) => units[row].name ?? `generator ${row + 1}`),
  ];
  return names.map((name, row) => {
    const meanAvailableMw = rowOf(means.availableMw, row, hours);
    const meanCurtailedMw = rowOf(means.curtailedMw, row, hours);
    return {
      ...{ name, meanAvailableMw, meanCurtailedMw },
      curtailmentProbability: rowOf(means.curtailed, row, hours),
      availableMwh: sum(meanAvailableMw),
      curtailedMwh: sum(meanCurtailedMw),
    };
  });
}

function outputRows({ grid, problem }: NamedStatistics): { name?: string; bus?: number }[] {
  const { profiles = [] } = toDispatchProblem(grid, problem);
  return [...grid.generators, ...profiles.filter(({ bus }) => bus != null)];
}

function priceBand({ prices, hours }: DispatchStatistics, row: number): PriceBand {
  return Object.fromEntries(
    PRICE_FIGURES.map((name) => [name, rowOf(prices[name], row, hours)]),
  ) as PriceBand;
}

function withInterval(value: number, { exact, days }: DispatchStatistics): Interval {
  return { value, ...(exact ? { lower: value, upper: value } : wilsonInterval(value, days)) };
}

export function rowOf(table: Float64Array, row: number, width: number): Float64Array {
  return table.subarray(row * width, (row + 1) * width);
}
