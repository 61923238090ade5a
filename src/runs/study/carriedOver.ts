import { excerpt } from "../../formats/bytes/fileError.ts";
import { isoDate } from "../../formats/isoDate.ts";
import type { ProblemInput, StoredProblem } from "../../inputs/day/storedProblem.ts";
import { readGridContent } from "../../store/catalogue/grids.ts";
import type { Store } from "../../store/connection/store.ts";
import { UserError } from "../../userError.ts";

const HOURLY = ["loadFactors", "loads", "farms", "commitment", "profiles", "reserveMw"] as const;

/** A rerun has its parent's numbers and not the tables that gave them, so they cannot move to another day. */
export function staleInputWarnings(
  parent: StoredProblem,
  rerun: ProblemInput,
  [from, to]: (Date | null)[],
): string[] {
  if (!from || !to || from.getTime() === to.getTime()) return [];
  const kept = HOURLY.filter(
    (field) => rerun[field] === parent[field] && parent[field]?.some((entry) => entry !== 1),
  );
  const hasState = rerun.units === parent.units && parent.units.some(hasInitialState);
  const fields = [...kept, ...(hasState ? ["the units' initial state"] : [])];
  const [before, after] = [from, to].map(isoDate);
  return fields.length === 0
    ? []
    : [
        `The study is of ${after}, but these are still as given for ${before}: ${fields.join(", ")}. Give them again, or run the study file with the new date.`,
      ];
}

function hasInitialState({ initialOn, initialMw, initialHours }: StoredProblem["units"][number]): boolean {
  return [initialOn, initialMw, initialHours].some((value) => value !== undefined);
}

export type Renumber = <Entry extends { generator?: number }>(entries: Entry[]) => Entry[];

/** On another grid, a unit is found again by its name. One that has none, or was renamed, keeps its row. */
export async function renumbering(store: Store, fromGridId: string, toGridId: string): Promise<Renumber> {
  if (fromGridId === toGridId) return (entries) => entries;
  const [before, after] = await Promise.all(
    [fromGridId, toGridId].map(async (id) => {
      const { generators } = await readGridContent(store, id);
      return generators.map(({ name }) => name);
    }),
  );
  return (entries) =>
    entries.map((entry) => {
      const row = (entry.generator ?? 0) - 1;
      const name = before[row];
      if (name === undefined || after[row] === name) return entry;
      if (after.includes(name)) return { ...entry, generator: after.indexOf(name) + 1 };
      if (row < after.length && (after[row] === undefined || !before.includes(after[row]))) return entry;
      throw UserError.about("gridId", `has no unit ${excerpt(name)}, which the study's inputs name`);
    });
}
