import { afterAll, beforeAll } from "vitest";
import { readSettings } from "../../src/api/process/settings.ts";
import { startServer } from "../../src/api/startServer.ts";
import { createTestDatabase } from "./database.ts";
import { graphqlClient } from "./graphqlClient.ts";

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
