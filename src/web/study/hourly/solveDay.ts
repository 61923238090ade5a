import { loadBranches, loadBuses, loadGenerators } from "../../client/gridRows.ts";
import { request } from "../../client/request.ts";
import { SolveDispatchMutation, type StudyFragment } from "../../generated/operations.ts";

/** A dispatch, with each of its rows joined to the bus, unit or branch that it belongs to. */
export interface SolvedDay {
  xi: number[];
  hours: number;
  dispatch: SolveDispatchMutation["dispatch"];
  /** The rows of `availableMw` that are plants, and whether each is a profile, whose output is a unit's too. */
  plants: { row: number; isProfile: boolean }[];
  hasSources: boolean;
  buses: { number: number; name: string | null; prices: number[] }[];
  units: { number: number; name: string | null; bus: number; outputMw: number[] }[];
  branches: {
    number: number;
    name: string | null;
    fromBus: number;
    toBus: number;
    limitMw: number | null;
    flowMw: number[];
  }[];
}

const ISOLATED = 4;

export async function solveDay({ id: studyId, problem }: StudyFragment, xi: number[]): Promise<SolvedDay> {
  const { id } = problem.grid;
  const [{ dispatch }, buses, generators, branches] = await Promise.all([
    request(SolveDispatchMutation, { studyId, xi }),
    loadBuses(id),
    loadGenerators(id),
    loadBranches(id),
  ]);
  return {
    xi,
    hours: problem.hours,
    dispatch,
    plants: [
      ...problem.farms.map((_, row) => ({ row, isProfile: false })),
      ...problem.sources.flatMap(({ kind, generator }, source) =>
        kind === "LOAD" ? [] : { row: problem.farms.length + source, isProfile: generator !== null },
      ),
    ],
    hasSources: problem.sources.length > 0,
    // The 0 that an isolated bus holds is not a price.
    buses: buses
      .map((bus, row) => ({ ...bus, prices: dispatch.prices[row] }))
      .filter(({ type }) => type !== ISOLATED),
    units: generators.map((unit, row) => ({ ...unit, outputMw: dispatch.outputMw[row] })),
    branches: branches.map((branch, row) => ({ ...branch, flowMw: dispatch.flowMw[row] })),
  };
}
