import { createHash, randomUUID } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import pg from "pg";
import { UserError } from "../../userError.ts";
import { LOCKS } from "./locks.ts";

interface Migration {
  name: string;
  sql: string;
}

const MIGRATIONS = new URL("../../../migrations/", import.meta.url);

// The table of `prisma migrate deploy`, so that either can follow the other.
const CREATE_HISTORY = `
  CREATE TABLE IF NOT EXISTS _prisma_migrations (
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
export async function migrate(url: string, folder: URL = MIGRATIONS): Promise<void> {
  const migrations = readMigrations(folder);
  const client = await connect(url);
  try {
    // A stricter default level would fix the snapshot before the lock is granted.
    await client.query("BEGIN ISOLATION LEVEL READ COMMITTED");
    await client.query("SELECT pg_advisory_xact_lock($1)", [LOCKS.migration]);
    await client.query(CREATE_HISTORY);
    for (const { name, sql } of await findPending(client, migrations)) {
      await client.query(sql);
      await client.query(
        `INSERT INTO _prisma_migrations (id, checksum, migration_name, finished_at, applied_steps_count)
         VALUES ($1, $2, $3, now(), 1)`,
        [randomUUID(), checksumOf(sql), name],
      );
    }
    await client.query("COMMIT");
  } catch (error) {
    if (!(error instanceof pg.DatabaseError)) throw error;
    throw new UserError(`Cannot migrate the database, which is left as it was: ${error.message}.`, {
      code: "UNAVAILABLE",
    });
  } finally {
    // Closing rolls back whatever was not committed.
    await client.end();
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

async function connect(url: string): Promise<pg.Client> {
  let address = "";
  try {
    // The driver reads any other text as a database on a host named "base".
    if (!/^(postgres(ql)?:\/\/|socket:|\/)/i.test(url))
      throw new Error("its URL must begin with postgres://");
    const client = new pg.Client({ connectionString: url, connectionTimeoutMillis: 10_000 });
    address = ` at ${client.host}:${client.port}`;
    // A lost connection also rejects the query in flight, which is where it is reported.
    client.on("error", () => {});
    await client.connect();
    return client;
  } catch (error) {
    const { message, code } = error as NodeJS.ErrnoException;
    throw new UserError(`Cannot connect to the database${address}: ${message || code}.`, {
      code: "UNAVAILABLE",
    });
  }
}

async function findPending(client: pg.Client, migrations: Migration[]): Promise<Migration[]> {
  const { rows: applied } = await client.query<{ name: string; checksum: string }>(
    `SELECT migration_name AS name, checksum FROM _prisma_migrations
     WHERE finished_at IS NOT NULL AND rolled_back_at IS NULL ORDER BY migration_name`,
  );
  for (const { name, checksum } of applied) {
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
        `Migration ${name} differs from the one that was applied to the database: restore that file or use another database.`,
        { code: "CONFLICT" },
      );
    }
  }
  return migrations.filter((migration) => !applied.some(({ name }) => name === migration.name));
}

function checksumOf(sql: string): string {
  return createHash("sha256").update(sql).digest("hex");
}
