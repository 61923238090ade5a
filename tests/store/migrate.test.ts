import { createHash } from "node:crypto";
import fs from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, onTestFinished, test } from "vitest";
import { migrate as migrateDatabase } from "../../src/store/connection/migrate.ts";
import { choosePort } from "../../src/store/embedded/choosePort.ts";
import { prepareDatabase } from "../../src/store/postgres/prepareDatabase.ts";
import { createTestDatabase, queryOnce } from "../support/database.ts";

const FIRST = "CREATE TABLE a (\n  id int\n);\n";
const SECOND = "CREATE TABLE b (id int);\n";

const migrate = async (url: string, folder?: URL) => migrateDatabase(await prepareDatabase(url), folder);

async function emptyDatabase() {
  const { url, drop } = await createTestDatabase();
  onTestFinished(drop);
  return url;
}

function folderOf(migrations: Record<string, string>) {
  const folder = fs.mkdtempSync(join(tmpdir(), "windfall migrations "));
  onTestFinished(() => fs.rmSync(folder, { recursive: true }));
  for (const [name, sql] of Object.entries(migrations)) {
    fs.mkdirSync(join(folder, name));
    fs.writeFileSync(join(folder, name, "migration.sql"), sql);
  }
  return pathToFileURL(`${folder}/`);
}

async function tablesOf(url: string) {
  const rows = await queryOnce(url, "SELECT tablename FROM pg_tables WHERE schemaname = 'public'");
  return rows.map((row) => row.tablename).sort();
}

const sha256 = (text: string) => createHash("sha256").update(text).digest("hex");

test("servers that start at once apply each of Windfall's migrations once", async () => {
  const url = await emptyDatabase();
  await Promise.all([migrate(url), migrate(url), migrate(url)]);
  const rows = await queryOnce(url, "SELECT migration_name FROM _prisma_migrations ORDER BY 1");
  const names = fs.readdirSync("migrations").filter((name) => /^\d/.test(name));
  expect(rows.map((row) => row.migration_name)).toEqual(names);
});

test("an upgrade applies all of its migrations or none", async () => {
  const url = await emptyDatabase();
  await migrate(url, folderOf({ 1: FIRST }));
  await expect(migrate(url, folderOf({ 1: FIRST, 2: SECOND, 3: "SELECT 1 / 0" }))).rejects.toThrow(
    "Cannot migrate the database, which is left as it was: division by zero.",
  );
  expect(await tablesOf(url)).toEqual(["_prisma_migrations", "a"]);
  await migrate(url, folderOf({ 1: FIRST, 2: SECOND }));
  expect(await tablesOf(url)).toEqual(["_prisma_migrations", "a", "b"]);
});

test("line endings do not change a migration, and an edit does", async () => {
  const url = await emptyDatabase();
  const crlf = FIRST.replaceAll("\n", "\r\n");
  await migrate(url, folderOf({ 1: crlf }));
  expect(await queryOnce(url, "SELECT checksum FROM _prisma_migrations")).toEqual([
    { checksum: sha256(FIRST) },
  ]);
  await migrate(url, folderOf({ 1: FIRST }));
  // As Prisma records it from a CRLF checkout.
  await queryOnce(url, `UPDATE _prisma_migrations SET checksum = '${sha256(crlf)}'`);
  await migrate(url, folderOf({ 1: FIRST }));
  await expect(migrate(url, folderOf({ 1: SECOND }))).rejects.toThrow(/^Migration 1 differs/);
});

test("a database from a newer release is refused and left untouched", async () => {
  const url = await emptyDatabase();
  await migrate(url, folderOf({ 1: FIRST, 3: "" }));
  await expect(migrate(url, folderOf({ 1: FIRST, 2: SECOND }))).rejects.toMatchObject({
    name: "UserError",
    message:
      "The database is from a newer release of Windfall (it has migration 3): upgrade Windfall or use another database.",
  });
  expect(await tablesOf(url)).toEqual(["_prisma_migrations", "a"]);
});

test("an unreachable database is one line without the password", async () => {
  const address = `127.0.0.1:${await choosePort(0)}`;
  await expect(migrate(`postgres://me:secret@${address}/x`)).rejects.toMatchObject({
    name: "UserError",
    message: `Cannot reach the database at ${address}: connect ECONNREFUSED ${address}`,
  });
  await expect(migrate("me:secret@host")).rejects.toThrow("DATABASE_URL must start with postgres://");
});
