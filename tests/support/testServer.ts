import { afterAll, beforeAll } from "vitest";
import { readSettings } from "../../src/api/process/settings.ts";
import { startServer } from "../../src/api/startServer.ts";
import { createTestDatabase, queryOnce } from "./database.ts";
import { graphqlClient } from "./graphqlClient.ts";
import { until } from "./windfallProcess.ts";

/** A server in this process, on a free port. Its client has a read-write key. */
export async function startTestServer(
  databaseUrl: string,
  env: Record<string, string> = {},
  { work = true } = {},
) {
  const defaults = { PORT: "0", WINDFALL_LOG_LEVEL: "error", WINDFALL_SOLVER_THREADS: "1" };
  const server = await startServer(readSettings({ ...defaults, DATABASE_URL: databaseUrl, ...env }), {
    work,
  });
  await server.upgraded;
  return { ...graphqlClient(server.url, server.ownKey), databaseUrl, close: server.close };
}

export type TestServer = Awaited<ReturnType<typeof startTestServer>>;

/** A server with a database of its own, for the tests of the enclosing file or `describe`. */
export function useTestServer(env: Record<string, string> = {}, options = { work: true }) {
  const server = {} as TestServer;
  let database: Awaited<ReturnType<typeof createTestDatabase>> | undefined;
  beforeAll(async () => {
    database = await createTestDatabase();
    Object.assign(server, await startTestServer(database.url, env, options));
  });
  afterAll(async () => {
    await server.close?.();
    await database?.drop();
  });
  return server;
}

let shared: Promise<TestServer> | undefined;

/**
 * The server that the files of one Vitest worker use in turn, as starting its threads takes longer than most of their
 * tests. Each file finds it idle and its tables empty. Its metrics go on counting.
 */
export function useSharedServer() {
  const server = {} as TestServer;
  beforeAll(async () => {
    shared ??= createTestDatabase().then(({ url }) => startTestServer(url));
    Object.assign(server, await shared);
  });
  afterAll(() => empty(server));
  return server;
}

async function empty({ data, databaseUrl }: TestServer) {
  const rows = (sql: string) => queryOnce(databaseUrl, sql);
  for (const { id } of await rows("SELECT id FROM backtests WHERE finished_at IS NULL"))
    await data(`mutation { cancelBacktest(id: "${id}") { id } }`);
  const nouns: Record<string, string> = { STUDY: "Study", ANALYSIS: "Analysis", CHOICE: "CommitmentChoice" };
  for (const { id, kind } of await rows("SELECT id, kind FROM runs WHERE finished_at IS NULL"))
    await data(`mutation { cancel${nouns[kind]}(id: "${id}") { id } }`);
  await until(async () => (await rows("SELECT FROM pgboss.job WHERE state <= 'active'")).length === 0);
  // In one statement, so that their order does not matter. TRUNCATE could deadlock with the server's polls.
  const tables = await rows(
    "SELECT tablename FROM pg_tables WHERE schemaname = 'public' AND tablename !~ '^_'",
  );
  await rows(`WITH ${tables.map(({ tablename }, i) => `t${i} AS (DELETE FROM ${tablename})`)} SELECT`);
}
