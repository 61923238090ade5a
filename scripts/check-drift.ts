// Fails, printing the missing SQL, if the migrations do not build the database that Prisma's schema describes.
// Usage: check-drift.ts [schema.prisma]
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { migrate } from "../src/store/connection/migrate.ts";
import { startEmbeddedPostgres } from "../src/store/embedded/startEmbeddedPostgres.ts";
import { prepareDatabase } from "../src/store/postgres/prepareDatabase.ts";
import { findDrift } from "./checks/findDrift.ts";

const dataDir = mkdtempSync(join(tmpdir(), "windfall-drift-"));
const postgres = await startEmbeddedPostgres(dataDir);

async function cleanUp(): Promise<void> {
  await postgres.stop();
  rmSync(dataDir, { recursive: true, force: true });
}
// Neither passes through `finally`. The first is how a panic in Prisma's engine arrives.
for (const event of ["uncaughtException", "SIGINT"]) {
  process.on(event, (cause) => {
    console.error(cause);
    void cleanUp().finally(() => process.exit(1));
  });
}

try {
  await migrate(await prepareDatabase(postgres.url));
  const sql = await findDrift(postgres.url, readFileSync(process.argv[2] ?? "prisma/schema.prisma", "utf8"));
  if (sql === undefined) {
    console.log("The migrations match Prisma's schema.");
  } else {
    console.error(`The migrations do not match Prisma's schema. A new migration needs this:\n\n${sql}`);
    process.exitCode = 1;
  }
} finally {
  await cleanUp();
}
