import { randomBytes } from "node:crypto";
import pg from "pg";
import { parse } from "pg-connection-string";
import { inject, type TestContext } from "vitest";

/** A new, empty database on the test run's Postgres. The one that DATABASE_URL names is only connected to. */
export async function createTestDatabase(): Promise<{ url: string; drop(): Promise<void> }> {
  const serverUrl = inject("postgresUrl");
  const name = inject("databasePrefix") + randomBytes(8).toString("hex");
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

export const withParameter = (url: string, parameter: string) =>
  `${url}${url.includes("?") ? "&" : "?"}${parameter}`;

/** Changes what new sessions of a database get. */
export async function alterDatabase(url: string, ...changes: string[]) {
  const { database } = parse(url);
  await queryOnce(
    inject("postgresUrl"),
    changes.map((change) => `ALTER DATABASE ${database} ${change}`).join(";"),
  );
}

/** A role that can log in to the database at `url`, and has no other right. */
export async function createTestRole(url: string, { onTestFinished }: TestContext) {
  const name = `windfall_test_${randomBytes(8).toString("hex")}`;
  await queryOnce(
    url,
    `CREATE ROLE ${name} LOGIN PASSWORD '${name}'; REVOKE CREATE ON SCHEMA public FROM PUBLIC`,
  );
  onTestFinished(async () => void (await queryOnce(url, `DROP OWNED BY ${name} CASCADE; DROP ROLE ${name}`)));
  return { name, url: withParameter(url, `user=${name}&password=${name}`) };
}
