import { checkWholeNumber } from "../../../estimators/design/inputChecks.ts";
import { sum } from "../../../numerics/sum.ts";
import { startAnalysis } from "../../../runs/analysis/startAnalysis.ts";
import { unpackStatistics } from "../../../runs/prices/dispatchStatistics.ts";
import {
  type NamedStatistics,
  rowOf,
  viewBranches,
  viewBuses,
  viewCurtailment,
  viewSystemPrice,
  viewUnits,
} from "../../../runs/prices/statisticsView.ts";
import { findStatistics } from "../../../store/work/dispatchStatistics.ts";
import type { Resolvers } from "../../generated/resolvers.ts";
import { chargeValues, WEIGHTS } from "../../graphql/chargeValues.ts";
import type { Context } from "../../graphql/context.ts";
import { defineRowLoader, required } from "../../graphql/defineLoader.ts";
import { loadDay, loadGridContent } from "../../graphql/loaders.ts";

const DEFAULT_DAYS = 512;
const DEFAULT_FIRST = 10;

const loadStatistics = defineRowLoader(findStatistics);

export const dispatchStatisticsResolvers: Resolvers = {
  Mutation: {
    sampleDispatch: (_, { studyId, days }, { runtime }) =>
      startAnalysis(runtime, { studyId, task: { kind: "dispatch", input: { days: days ?? DEFAULT_DAYS } } }),
  },
  Study: {
    async dispatchStatistics({ id, status }, _, context) {
      if (status !== "SUCCEEDED") return null;
      const { problem } = await required(loadDay(context, id));
      const grid = await required(loadGridContent(context, problem.gridId));
      // They are read whole, so a list of studies pays for each before any is read.
      chargeValues(context, WEIGHTS.dispatchStatistics + grid.buses.length + grid.branches.length, "first");
      const packed = await loadStatistics(context, id);
      return packed && { ...unpackStatistics(packed), grid, problem };
    },
  },
  DispatchStatistics: {
    systemPrice: viewSystemPrice,
    lowestMeanPrice: (statistics) => overBuses(statistics, Math.min),
    highestMeanPrice: (statistics) => overBuses(statistics, Math.max),
    bus: (statistics, { number }, context) =>
      charged(viewBuses(statistics), context).find(({ bus }) => bus === number),
    branch: (statistics, { number }, context) => charged(viewBranches(statistics), context)[number - 1],
    dearestBuses: ranking(viewBuses, (bus) => [bus.meanPrice]),
    congestedBranches: ranking(
      (statistics) => viewBranches(statistics).filter((branch) => branch.congestedHours > 0),
      (branch) => [branch.anyHourProbability.value, branch.congestedHours],
    ),
    congestedBranchCount: ({ means }) => means.congestedInAnyHour.filter((chance) => chance > 0).length,
    units: ranking(viewUnits, (unit) => [unit.energyMwh]),
    calledUnits: ranking(
      (statistics) => viewUnits(statistics).filter((unit) => unit.anyHourCallProbability?.value),
      (unit) => [unit.anyHourCallProbability?.value ?? 0, unit.energyMwh],
    ),
    curtailment: ranking(viewCurtailment, (source) => [source.curtailedMwh, source.availableMwh]),
    network({ grid, rows, prices, means, hours }, { hour }, context) {
      if (hour != null) checkWholeNumber("hour", hour, 0, hours - 1);
      chargeValues(context, grid.buses.length + 2 * grid.branches.length, "hour");
      const at = (table: Float64Array, row: number): number =>
        hour == null ? sum(rowOf(table, row, hours)) / hours : table[row * hours + hour];
      const inService = new Set(rows.busesInService);
      return {
        meanPrice: grid.buses.map((_, row) => (inService.has(row) ? at(prices.mean, row) : null)),
        meanFlowMw: grid.branches.map((_, row) => at(means.flowMw, row)),
        congestionProbability: grid.branches.map((_, row) =>
          hour == null ? means.congestedInAnyHour[row] : at(means.congested, row),
        ),
      };
    },
  },
};

/** The first items by their scores, greatest first. A later score breaks a tie, and then the file's order. */
function ranking<Item>(
  view: (statistics: NamedStatistics) => Item[],
  scoresOf: (item: Item) => number[],
): (statistics: NamedStatistics, args: { first: number | null }, context: Context) => Item[] {
  return (statistics, args, context) => {
    const first = args.first ?? DEFAULT_FIRST;
    checkWholeNumber("first", first, 0, context.runtime.limits.pageSize);
    const scored = charged(view(statistics), context).map((item) => ({ item, scores: scoresOf(item) }));
    scored.sort((a, b) => a.scores.reduce((order, score, i) => order || b.scores[i] - score, 0));
    chargeValues(context, Math.min(first, scored.length) * statistics.hours, "first");
    return scored.slice(0, first).map(({ item }) => item);
  };
}

function charged<Item>(items: Item[], context: Context): Item[] {
  chargeValues(context, items.length, "first");
  return items;
}

function overBuses(
  { prices, rows, hours }: NamedStatistics,
  pick: (a: number, b: number) => number,
): number[] {
  return Array.from({ length: hours }, (_, hour) =>
    rows.busesInService.map((row) => prices.mean[row * hours + hour]).reduce((a, b) => pick(a, b)),
  );
}
