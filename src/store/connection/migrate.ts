import { createHash, randomUUID } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import pg from "pg";
import { UserError } from "../../userError.ts";
import { connectOnce } from "../postgres/connectOnce.ts";
import { LOCKS } from "../postgres/locks.ts";
import type { Database } from "../postgres/prepareDatabase.ts";

interface Migration {
  name: string;
  sql: string;
}

const KEEP_APART = "add ?schema=windfall to DATABASE_URL, or use another database";
/** By SQLSTATE. */
const REMEDIES: Record<string, string> = {
  "42P07": KEEP_APART,
  "42710": KEEP_APART,
  "42501": `start Windfall once as the role that owns its tables or, if they are another program's, ${KEEP_APART}`,
  "25006": "set DATABASE_URL to a database that takes writes",
  "53100": "make room on its disk",
};
// How Prisma names the migrations that it generates. Windfall's have four digits.
const OF_ANOTHER_PROGRAM = /^\d{14}_/;

const MIGRATIONS = new URL("../../../migrations/", import.meta.url);

// The table of `prisma migrate deploy`, so that either can follow the other.
const CREATE_HISTORY = `
  CREATE TABLE _prisma_migrations (
    id varchar(36) PRIMARY KEY,
    checksum varchar(64) NOT NULL,
    finished_at timestamptz,
    migration_name varchar(255) NOT NULL,
    logs text,
    rolled_back_at timestamptz,
    started_at timestamptz NOT NULL DEFAULT now(),
    applied_steps_count integer NOT NULL DEFAULT 0
  )`;

/** Applies the migrations in `folder` that the database lacks: all of them or, on any failure, none. */
export async function migrate({ config, schema }: Database, folder: URL = MIGRATIONS): Promise<void> {
  const migrations = readMigrations(folder);
  try {
    await connectOnce(config, async (client) => {
      // A stricter default level would fix the snapshot before the lock is granted.
      await client.query("BEGIN ISOLATION LEVEL READ COMMITTED");
      await client.query(`SET LOCAL search_path = ${pg.escapeIdentifier(schema)}`);
      await client.query("SELECT pg_advisory_xact_lock($1)", [LOCKS.migration]);
      // Not IF NOT EXISTS, which wants the right to create even where there is nothing to do.
      const { rows } = await client.query("SELECT to_regclass('_prisma_migrations') AS history");
      if (rows[0].history === null) await client.query(CREATE_HISTORY);
      for (const { name, sql } of await findPending(client, migrations)) {
        await client.query(sql);
        await client.query(
          `INSERT INTO _prisma_migrations (id, checksum, migration_name, finished_at, applied_steps_count)
           VALUES ($1, $2, $3, now(), 1)`,
          [randomUUID(), checksumOf(sql), name],
        );
      }
      await client.query("COMMIT");
    });
  } catch (error) {
    if (!(error instanceof pg.DatabaseError)) throw error;
    const remedy = REMEDIES[error.code ?? ""];
    throw new UserError(
      `Cannot migrate the database, which is left as it was: ${error.message}${remedy ? `; ${remedy}` : ""}.`,
      { code: "UNAVAILABLE" },
    );
  }
}

function readMigrations(folder: URL): Migration[] {
  return readdirSync(folder, { withFileTypes: true })
    .filter((entry) => entry.isDirectory())
    .map((entry) => entry.name)
    .sort()
    .map((name) => ({
      name,
      sql: readFileSync(new URL(`${name}/migration.sql`, folder), "utf8").replaceAll("\r\n", "\n"),
    }));
}

async function findPending(client: pg.Client, migrations: Migration[]): Promise<Migration[]> {
  const { rows: applied } = await client.query<{ name: string; checksum: string }>(
    `SELECT migration_name AS name, checksum FROM _prisma_migrations
     WHERE finished_at IS NOT NULL AND rolled_back_at IS NULL ORDER BY migration_name`,
  );
  if (applied.length > 0 && !applied.some(({ name }) => name === migrations[0].name)) {
    throw new UserError(
      `Another program keeps its tables here (it has migration ${applied[0].name}): ${KEEP_APART}.`,
      { code: "CONFLICT" },
    );
  }
  for (const { name, checksum } of applied) {
    if (OF_ANOTHER_PROGRAM.test(name)) continue;
    const sql = migrations.find((migration) => migration.name === name)?.sql;
    if (sql === undefined) {
      throw new UserError(
        `The database is from a newer release of Windfall (it has migration ${name}): upgrade Windfall or use another database.`,
        { code: "CONFLICT" },
      );
    }
    // Prisma records the checksum of the file as it was checked out, with either line ending.
    if (checksum !== checksumOf(sql) && checksum !== checksumOf(sql.replaceAll("\n", "\r\n"))) {
      throw new UserError(
        `Migration ${name} differs from the one that was applied to the database: restore that file or, if that was another program's, ${KEEP_APART}.`,
        { code: "CONFLICT" },
      );
    }
  }
  return migrations.filter((migration) => !applied.some(({ name }) => name === migration.name));
}

function checksumOf(sql: string): string {
  return createHash("sha256").update(sql).digest("hex");
}
