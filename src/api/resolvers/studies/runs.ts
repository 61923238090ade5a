import { type ScenarioView, viewScenario } from "../../../runs/cache/scenarioView.ts";
import { requireRun } from "../../../runs/engine/requireRun.ts";
import { watchRun } from "../../../runs/engine/watchRun.ts";
import { stopRun } from "../../../store/work/runStates.ts";
import type { RunRow } from "../../../store/work/runs.ts";
import { UserError } from "../../../userError.ts";
import type { SolveCounts, StudyScenariosArgs } from "../../generated/resolvers.ts";
import { WEIGHTS } from "../../graphql/chargeValues.ts";
import { type Connection, connection, isPosition } from "../../graphql/connection.ts";
import type { Context } from "../../graphql/context.ts";
import { required } from "../../graphql/defineLoader.ts";
import { loadDay, loadScenarioCount, loadScenarioPage } from "../../graphql/loaders.ts";

// The resolvers that studies and analyses have in common.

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
      if (!run)
        throw new UserError("A subscription needs a WebSocket, with the protocol graphql-transport-ws");
      // Each event has the whole allowance of an operation.
      context.chargedValues = 0;
      return run;
    },
  };
}
