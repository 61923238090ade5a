import { reportCommitment } from "../../../inputs/day/commitmentReport.ts";
import { withOwnInputs } from "../../../inputs/day/withOwnInputs.ts";
import { type ScenarioView, viewScenario } from "../../../runs/cache/scenarioView.ts";
import { requireRun } from "../../../runs/engine/requireRun.ts";
import { watchRun } from "../../../runs/engine/watchRun.ts";
import { stopRun } from "../../../store/work/runStates.ts";
import { countRuns, listRuns, type RunRow } from "../../../store/work/runs.ts";
import { UserError } from "../../../userError.ts";
import type { SolveCounts, StudyScenariosArgs } from "../../generated/resolvers.ts";
import { chargeValues, WEIGHTS } from "../../graphql/chargeValues.ts";
import { BY_ID, type Connection, connection, isPosition, type PageArgs } from "../../graphql/connection.ts";
import type { Context } from "../../graphql/context.ts";
import { required } from "../../graphql/defineLoader.ts";
import { loadDay, loadGridContent, loadScenarioCount, loadScenarioPage } from "../../graphql/loaders.ts";
import type { ProblemParent, StudyCommitmentParent } from "../../parents/studies.ts";

// The resolvers that studies, analyses and choices have in common.

export const runFields = {
  solves({
    designSolves: design,
    validationSolves: validation,
    cachedSolves: cached,
    plannedSolves,
  }: RunRow): SolveCounts {
    return { design, validation, cached, solved: design + validation - cached, planned: plannedSolves };
  },
  scenarios(
    { id }: RunRow,
    { purpose, ...args }: Partial<StudyScenariosArgs>,
    context: Context,
  ): Connection<ScenarioView> {
    const validation = purpose == null ? null : purpose === "VALIDATION";
    return connection<ScenarioView, number>(context, args, {
      name: "scenarios",
      weight: WEIGHTS.scenario,
      keyOf: ({ index }) => index,
      isKey: isPosition,
      async fetch(page): Promise<ScenarioView[]> {
        const [rows, day] = await Promise.all([
          loadScenarioPage(context, id, validation, page),
          required(loadDay(context, id)),
        ]);
        return rows.map((row) => viewScenario(row, day.windField.hours));
      },
      count: () => loadScenarioCount(context, id, validation),
    });
  },
};

export async function problemOf(context: Context, { id }: RunRow): Promise<ProblemParent> {
  const { problem, windField } = await required(loadDay(context, id));
  return { ...withOwnInputs(problem, problem.own), windField };
}

/** Undefined until it is chosen. */
export async function commitmentOf(
  context: Context,
  study: RunRow,
): Promise<StudyCommitmentParent | undefined> {
  const { problem } = await required(loadDay(context, study.id));
  if (problem.awaitsCommitment) return undefined;
  const grid = await required(loadGridContent(context, problem.gridId));
  chargeValues(context, grid.generators.length, "first");
  return { ...reportCommitment(grid, problem), study };
}

export function runList(
  name: string,
  kind: RunRow["kind"],
): (parent: unknown, args: PageArgs, context: Context) => Connection<RunRow> {
  return (_, args, context) =>
    connection<RunRow, string>(context, args, {
      name,
      ...BY_ID,
      fetch: (page) => listRuns(context.runtime.store, kind, page),
      count: () => countRuns(context.runtime.store, kind),
    });
}

type ById<Result> = (parent: unknown, args: { id: string }, context: Context) => Promise<Result>;

export function cancelRun(kind: RunRow["kind"]): ById<RunRow> {
  return async (_, { id }, { runtime: { store } }) => {
    await requireRun(store, kind, id, "id");
    await stopRun(store, id, { status: "CANCELLED" });
    return requireRun(store, kind, id, "id");
  };
}

export function runProgress(kind: RunRow["kind"]): {
  subscribe: ById<AsyncIterable<RunRow>>;
  resolve(run: RunRow | undefined, args: unknown, context: Context): RunRow;
} {
  return {
    async subscribe(_, { id }, { runtime: { store } }) {
      await requireRun(store, kind, id, "id");
      return watchRun(store, id);
    },
    resolve(run, _, context) {
      // A study's day changes once, when it gets its commitment.
      if (run?.choiceId) context.loaders = undefined;
      return beginEvent(run, context);
    },
  };
}

/** Each event of a subscription has the whole allowance of an operation. */
export function beginEvent<Event>(event: Event | undefined, context: Context): Event {
  if (!event) throw new UserError("A subscription needs a WebSocket, with the protocol graphql-transport-ws");
  context.chargedValues = 0;
  return event;
}
