import { randomBytes } from "node:crypto";
import pg from "pg";
import { inject } from "vitest";

/** A new, empty database on the test run's Postgres. The one that DATABASE_URL names is only connected to. */
export async function createTestDatabase(): Promise<{ url: string; drop(): Promise<void> }> {
  const serverUrl = inject("postgresUrl");
  const name = `windfall_test_${randomBytes(8).toString("hex")}`;
  await queryOnce(serverUrl, `CREATE DATABASE ${name} TEMPLATE template0`);
  return {
    // Not through URL, which refuses the empty host of a Unix socket's address.
    url: serverUrl.replace(/^(\w+:\/\/[^/?]*)[^?]*/, `$1/${name}`),
    async drop() {
      await queryOnce(serverUrl, `DROP DATABASE IF EXISTS ${name} WITH (FORCE)`);
    },
  };
}

/** The rows of one statement, run on a connection of its own. */
export async function queryOnce(url: string, sql: string) {
  const client = new pg.Client(url);
  client.on("error", () => {});
  await client.connect();
  try {
    return (await client.query(sql)).rows;
  } finally {
    await client.end();
  }
}
