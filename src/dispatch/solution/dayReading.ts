import type { DayModel } from "../model/dayModel.ts";
import type { DetailedSolution } from "./solution.ts";

/** Less than a watt is the solver's rounding. */
const ROUNDING_MW = 1e-6;

/** What is averaged over days. An event is 1 or 0. Each table is by row and then hour, but those of any hour by row alone. */
export interface AveragedTables<Event> {
  flowMw: Float64Array;
  congested: Event;
  congestedInAnyHour: Event;
  outputMw: Float64Array;
  /** These two are in the rows of `quickStarts`. */
  called: Event;
  calledInAnyHour: Event;
  /** These three are in the rows of `supplies`, and then of `profiles`. */
  availableMw: Float64Array;
  curtailedMw: Float64Array;
  curtailed: Event;
}

/** One exact solve, as far as statistics over many days need it. */
export interface DayReading {
  /** By bus, then hour. A last row has their mean, weighted by load. */
  prices: Float64Array;
  averaged: AveragedTables<Uint8Array>;
  hourly: Pick<DetailedSolution, "costByHour" | "shedMw" | "curtailedMw">;
}

/** What the rows of a reading are, each as a position from 0. */
export interface ReadingRows {
  /** Those that have a price. */
  busesInService: number[];
  /** Rows of `outputMw`. */
  quickStarts: number[];
  /** Rows of a scenario's MW. */
  supplies: number[];
  /** The profiles that are certain, as rows of `outputMw`. */
  profiles: number[];
}

export function readingRows({ network, units, sources, profiles }: DayModel): ReadingRows {
  return {
    busesInService: network.buses.map(({ row }) => row),
    quickStarts: units.filter((unit) => unit.quickStartPrice !== null).map(({ row }) => row),
    supplies: [...sources.keys()].filter((s) => sources[s].kind === "supply"),
    profiles: profiles.map(({ row }) => row),
  };
}

export function readDay(model: DayModel, scenarioMw: Float64Array, solution: DetailedSolution): DayReading {
  const { flowMw, outputMw, costByHour, shedMw, curtailedMw } = solution;
  const prices = new Float64Array(solution.prices.length + model.hours);
  prices.set(solution.prices);
  for (let hour = 0; hour < model.hours; hour++)
    prices[solution.prices.length + hour] = systemPrice(model, scenarioMw, solution.prices, hour);
  return {
    prices,
    averaged: {
      flowMw,
      outputMw,
      ...readCongestion(model, flowMw),
      ...readCalls(model, outputMw),
      ...readCurtailment(model, scenarioMw, solution),
    },
    hourly: { costByHour, shedMw, curtailedMw },
  };
}

/** A negative load has no weight. In an hour with no load, all buses weigh the same. */
function systemPrice(model: DayModel, scenarioMw: Float64Array, prices: Float64Array, hour: number): number {
  const { hours, sources, network } = model;
  const loadMw = model.loadMw[hour].slice();
  for (const [s, source] of sources.entries()) {
    if (source.kind !== "load") continue;
    for (let i = 0; i < source.buses.length; i++)
      loadMw[source.buses[i]] += source.shares[hour][i] * scenarioMw[s * hours + hour];
  }
  if (!loadMw.some((mw) => mw > 0)) loadMw.fill(1);
  let paid = 0;
  let totalMw = 0;
  for (let b = 0; b < loadMw.length; b++) {
    if (loadMw[b] <= 0) continue;
    paid += loadMw[b] * prices[network.buses[b].row * hours + hour];
    totalMw += loadMw[b];
  }
  return paid / totalMw;
}

type Tables<Name extends keyof DayReading["averaged"]> = Pick<DayReading["averaged"], Name>;

function readCongestion(
  { hours, network, fileRows }: DayModel,
  flowMw: Float64Array,
): Tables<"congested" | "congestedInAnyHour"> {
  const congested = new Uint8Array(flowMw.length);
  const congestedInAnyHour = new Uint8Array(fileRows.branches);
  for (const { row, minFlowMw, maxFlowMw } of network.lines) {
    for (let cell = row * hours; cell < (row + 1) * hours; cell++) {
      // Flows come from a linear solve, whose rounding grows with them.
      const rounding = ROUNDING_MW * (1 + Math.abs(flowMw[cell]));
      if (flowMw[cell] < maxFlowMw - rounding && flowMw[cell] > minFlowMw + rounding) continue;
      congested[cell] = 1;
      congestedInAnyHour[row] = 1;
    }
  }
  return { congested, congestedInAnyHour };
}

function readCalls({ hours, units }: DayModel, outputMw: Float64Array): Tables<"called" | "calledInAnyHour"> {
  const quickStarts = units.filter((unit) => unit.quickStartPrice !== null);
  const called = new Uint8Array(quickStarts.length * hours);
  const calledInAnyHour = new Uint8Array(quickStarts.length);
  for (const [q, { row, on }] of quickStarts.entries()) {
    for (let hour = 0; hour < hours; hour++) {
      if (on[hour] || outputMw[row * hours + hour] <= ROUNDING_MW) continue;
      called[q * hours + hour] = 1;
      calledInAnyHour[q] = 1;
    }
  }
  return { called, calledInAnyHour };
}

function readCurtailment(
  { hours, sources, profiles }: DayModel,
  scenarioMw: Float64Array,
  { curtailedMwBySource, outputMw }: DetailedSolution,
): Tables<"availableMw" | "curtailedMw" | "curtailed"> {
  const cells = (sources.filter(({ kind }) => kind === "supply").length + profiles.length) * hours;
  const [availableMw, curtailedMw] = [new Float64Array(cells), new Float64Array(cells)];
  const curtailed = new Uint8Array(cells);
  let cell = 0;
  const append = (mw: number, lostMw: number): void => {
    availableMw[cell] = mw;
    if (lostMw > ROUNDING_MW) {
      curtailedMw[cell] = lostMw;
      curtailed[cell] = 1;
    }
    cell++;
  };
  for (const [s, { kind }] of sources.entries()) {
    if (kind !== "supply") continue;
    for (let i = s * hours; i < (s + 1) * hours; i++) append(scenarioMw[i], curtailedMwBySource[i]);
  }
  for (const { row, upperMw } of profiles)
    for (let hour = 0; hour < hours; hour++)
      append(upperMw[hour], upperMw[hour] - outputMw[row * hours + hour]);
  return { availableMw, curtailedMw, curtailed };
}
