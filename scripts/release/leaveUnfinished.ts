import pg from "pg";
import { date } from "../../tests/support/datedFolder.ts";
import type { GraphqlClient } from "../../tests/support/graphqlClient.ts";
import { until } from "../../tests/support/windfallProcess.ts";
import { makeWorkersSeem } from "./heartbeats.ts";
import { startStudyFile } from "./startRuns.ts";
import { folderStudy, GIVEN, startBacktest } from "./storeFolderStudies.ts";

/** Kills the server in a backtest's day, with a batch of solves in hand. A lock keeps that batch from being stored. */
export async function crashInBacktest(
  api: GraphqlClient,
  url: string,
  kill: () => Promise<unknown>,
): Promise<void> {
  const database = new pg.Client(url);
  await database.connect();
  try {
    await database.query("BEGIN; LOCK TABLE solves IN SHARE MODE");
    await startBacktest(api, { name: "crashed", ...GIVEN, shedPenalty: 4000 }, 19, 19);
    await until(async () => (await database.query("SELECT FROM solve_batches")).rowCount);
    await kill();
    // A statement that waits for the lock outlives its client.
    await database.query(`SELECT pg_terminate_backend(pid, 60000) FROM pg_stat_activity
      WHERE datname = current_database() AND pid <> pg_backend_pid()`);
    await database.query(`${makeWorkersSeem("alive")}; COMMIT`);
  } finally {
    await database.end();
  }
}

/** On a server with no worker: cancelled and waiting work of each kind. It gives a waiting rerun of `studyId`. */
export async function leaveQueued(api: GraphqlClient, studyId: string): Promise<string> {
  const rerun = async (name: string): Promise<string> =>
    (await api.mutate("rerunStudy", "RerunStudyInput", { studyId, name })).id;
  const backtest = (name: string): Promise<string> => startBacktest(api, { name, ...GIVEN }, 20, 20);
  await api.data(`mutation {
    cancelStudy(id: "${await rerun("cancelled")}") { id }
    cancelBacktest(id: "${await backtest("cancelled")}") { id }
  }`);
  await backtest("queued");
  const commitment = { choose: "FORECAST" };
  await startStudyFile(
    api,
    folderStudy({ name: "held for its choice", operatingDate: date(19), commitment }),
  );
  return rerun("queued");
}
