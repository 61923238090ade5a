import { spawn } from "node:child_process";
import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import pg from "pg";
import type { TestProject } from "vitest/node";
import { startEmbeddedPostgres } from "../../src/store/embedded/startEmbeddedPostgres.ts";

declare module "vitest" {
  interface ProvidedContext {
    postgresUrl: string;
    /** Of the databases of this test run. */
    databasePrefix: string;
  }
}

export default async function setup(project: TestProject) {
  // Worker threads and spawned commands load dist/.
  await build(project.config.root);
  project.onTestsRerun(() => build(project.config.root));

  const prefix = `windfall_test_${randomBytes(4).toString("hex")}_`;
  project.provide("databasePrefix", prefix);
  const outsideUrl = process.env.DATABASE_URL;
  if (outsideUrl) {
    // A command that a test spawns must not inherit it, and migrate that database.
    delete process.env.DATABASE_URL;
    project.provide("postgresUrl", outsideUrl);
    return () => dropDatabases(outsideUrl, prefix);
  }

  const dataDir = mkdtempSync(join(tmpdir(), "windfall-tests-"));
  const postgres = await startEmbeddedPostgres(dataDir);
  project.provide("postgresUrl", postgres.url);
  return async () => {
    await postgres.stop();
    rmSync(dataDir, { recursive: true, force: true });
  };
}

/** A shared server's database outlives every test. */
async function dropDatabases(url: string, prefix: string) {
  const client = new pg.Client(url);
  await client.connect();
  try {
    const { rows } = await client.query("SELECT datname FROM pg_database WHERE starts_with(datname, $1)", [
      prefix,
    ]);
    for (const { datname } of rows) await client.query(`DROP DATABASE ${datname} WITH (FORCE)`);
  } finally {
    await client.end();
  }
}

async function build(cwd: string) {
  const child = spawn(process.execPath, ["--import", "tsx", "scripts/build.ts"], { cwd, stdio: "inherit" });
  const [status] = await once(child, "exit");
  // `npm test` stops at a broken build. Vitest alone goes on, as most tests need none of it.
  if (status !== 0) console.warn("The build failed: tests that load dist/ may see old code.");
}
