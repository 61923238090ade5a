import { setImmediate } from "node:timers/promises";
import { type Cell, csvRow } from "../../formats/text/csvRow.ts";
import { sourceNames, uniqueNames } from "../../inputs/day/rowNames.ts";
import { loadDay } from "../../inputs/problem/prepareLp.ts";
import { sum } from "../../numerics/sum.ts";
import { readGridContent } from "../../store/catalogue/grids.ts";
import type { Store } from "../../store/connection/store.ts";
import { findStatistics } from "../../store/work/dispatchStatistics.ts";
import type { RunRow } from "../../store/work/runs.ts";
import { compileField } from "../../uncertainty/field/compileField.ts";
import { mwAt } from "../../uncertainty/field/mwAt.ts";
import type { SourceField } from "../../uncertainty/field/sourceField.ts";
import { UserError } from "../../userError.ts";
import { PRICE_FIGURES, unpackStatistics } from "../prices/dispatchStatistics.ts";
import {
  type NamedStatistics,
  rowOf,
  viewBranches,
  viewBuses,
  viewCurtailment,
  viewUnits,
} from "../prices/statisticsView.ts";

/** A row for each subject and hour. A subject has a cell for each column but `hour`: one value, or one by hour. */
interface TidyTable {
  columns: string[];
  subjects: Iterable<(Cell | Float64Array)[]>;
}

const DAY_COLUMNS = ["scenario", "weight", "cost", "hourCost", "shedMw", "curtailedMw"];

const TABLES = {
  prices: (statistics) => ({
    columns: ["bus", ...PRICE_FIGURES, "name"],
    subjects: viewBuses(statistics).map(({ bus, price, name }) => [
      bus,
      ...PRICE_FIGURES.map((figure) => price[figure]),
      name,
    ]),
  }),
  branches: (statistics) =>
    tidy(viewBranches(statistics), [
      "branch",
      "meanFlowMw",
      "congestionProbability",
      "name",
      "fromBus",
      "toBus",
      "limitMw",
    ]),
  units: (statistics) =>
    tidy(viewUnits(statistics), ["generator", "meanOutputMw", "callProbability", "name", "bus"]),
  curtailment: (statistics) =>
    tidy(
      viewCurtailment(statistics).map((each) => ({ ...each, source: each.name })),
      ["source", "meanAvailableMw", "meanCurtailedMw", "curtailmentProbability"],
    ),
  days: (statistics, field) => ({
    columns: [...DAY_COLUMNS, ...uniqueNames(sourceNames(statistics.problem), DAY_COLUMNS)],
    subjects: keptDays(statistics, field),
  }),
} satisfies Record<string, (statistics: NamedStatistics, field: SourceField) => TidyTable>;

export const STATISTICS_TABLES = Object.keys(TABLES) as (keyof typeof TABLES)[];

/** It refuses before the first line, if at all. `isAscii` says whether every name in the table is. */
export async function statisticsCsv(
  store: Store,
  { id, status }: RunRow,
  table: keyof typeof TABLES,
): Promise<{ lines: AsyncGenerator<string>; isAscii: boolean }> {
  const [packed] = await findStatistics(store, [id]);
  if (!packed) {
    const cause =
      status === "SUCCEEDED" ? "the mutation sampleDispatch works them out" : `it is ${status.toLowerCase()}`;
    throw new UserError(`id: the study has no prices, flows or outputs; ${cause}`, {
      code: "NOT_FOUND",
      field: "id",
    });
  }
  const { problem, windField } = await loadDay(store, id, "id");
  const grid = await readGridContent(store, problem.gridId);
  const statistics = { ...unpackStatistics(packed), grid, problem };
  const made: TidyTable = TABLES[table](statistics, windField);
  const cells = [...made.columns, ...(Array.isArray(made.subjects) ? made.subjects.flat() : [])];
  return {
    lines: writeTidy(made, statistics.hours),
    isAscii: !cells.some((cell) => typeof cell === "string" && /\P{ASCII}/u.test(cell)),
  };
}

function tidy<Name extends string>(
  subjects: { [Column in NoInfer<Name>]?: Cell | Float64Array }[],
  columns: Name[],
): TidyTable {
  return { columns, subjects: subjects.map((subject) => columns.map((column) => subject[column])) };
}

function* keptDays({ kept, hours }: NamedStatistics, field: SourceField): Generator<(Cell | Float64Array)[]> {
  const map = compileField(field);
  for (const [day, weight] of kept.weights.entries()) {
    const mw = mwAt(map, rowOf(kept.xi, day, map.dimension));
    const hourly = [kept.costByHour, kept.shedMw, kept.curtailedMw].map((table) => rowOf(table, day, hours));
    const bySource = Array.from({ length: map.sources }, (_, source) => rowOf(mw, source, hours));
    yield [day + 1, weight, sum(hourly[0]), ...hourly, ...bySource];
  }
}

const CHUNK_CHARACTERS = 2 ** 16;

async function* writeTidy({ columns, subjects }: TidyTable, hours: number): AsyncGenerator<string> {
  let chunk = csvRow([columns[0], "hour", ...columns.slice(1)]);
  for (const cells of subjects) {
    for (let hour = 0; hour < hours; hour++) {
      const [subject, ...rest] = cells.map((cell) => (cell instanceof Float64Array ? cell[hour] : cell));
      chunk += csvRow([subject, hour, ...rest]);
    }
    if (chunk.length < CHUNK_CHARACTERS) continue;
    yield chunk;
    chunk = "";
    // A quick client never makes the stream wait, and other requests must get their turn.
    await setImmediate();
  }
  yield chunk;
}
