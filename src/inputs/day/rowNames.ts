import { dcLinesOf } from "../../dispatch/model/schedule/scheduleTransfers.ts";
import type { Grid } from "../../dispatch/problem/grid.ts";
import { KEY_COLUMNS } from "../../formats/scenarios/readScenarios.ts";
import { toDispatchProblem } from "./lpSource.ts";
import type { StoredProblem } from "./storedProblem.ts";

export type RowNames = Record<
  "generators" | "buses" | "branches" | "sources" | "storage" | "dcLines",
  string[]
>;

/** A name for each row of a dispatch's tables. What has none goes by its number. */
export function rowNames(grid: Grid, stored: StoredProblem): RowNames {
  const problem = toDispatchProblem(grid, stored);
  const named = (rows: { name?: string }[]): string[] => rows.map(({ name }, row) => name ?? String(row + 1));
  const added = (problem.profiles ?? []).filter(({ generator }) => generator === undefined);
  return {
    generators: named([...grid.generators, ...added]),
    buses: grid.buses.map(({ name, number }) => name ?? String(number)),
    branches: named(grid.branches),
    sources: sourceNames(stored),
    storage: named(problem.storage ?? []),
    dcLines: named(dcLinesOf(problem)),
  };
}

/** The names of the rows of a scenario's MW. */
export function sourceNames({ farms, sources = [] }: Pick<StoredProblem, "farms" | "sources">): string[] {
  return [...farms, ...sources].map(({ name }) => name);
}

/** As the columns of a table of scenarios. A name that is taken gets a number. */
export function uniqueNames(names: string[], otherColumns: string[] = []): string[] {
  const taken = new Set(otherColumns);
  return names.map((name) => {
    let unique = name;
    for (let n = 2; taken.has(unique) || KEY_COLUMNS.includes(unique.toLowerCase()); n++)
      unique = `${name} (${n})`;
    taken.add(unique);
    return unique;
  });
}
