import { expect, test } from "vitest";
import { findDrift } from "../../scripts/checks/findDrift.ts";
import { createTestDatabase, queryOnce } from "../support/database.ts";

const SCHEMA = `
datasource db {
  provider = "postgresql"
}
model Farm {
  id  Int @id
  bus Int
  @@index([bus])
}`;

test("a missing index or column is a drift, and the job queue's own schema is not", async (context) => {
  const { url, drop } = await createTestDatabase();
  context.onTestFinished(drop);
  const [{ server_version_num: version }] = await queryOnce(url, "SHOW server_version_num");
  context.skip(Number(version) >= 180_000, "Prisma's engine cannot read the catalogue of Postgres 18");

  await queryOnce(url, 'CREATE TABLE "Farm" (id int PRIMARY KEY, bus int NOT NULL)');
  expect(await findDrift(url, SCHEMA)).toContain('CREATE INDEX "Farm_bus_idx"');

  await queryOnce(url, 'CREATE INDEX "Farm_bus_idx" ON "Farm" (bus)');
  await queryOnce(url, "CREATE SCHEMA pgboss CREATE TABLE job (id int)");
  expect(await findDrift(url, SCHEMA)).toBeUndefined();
  expect(await findDrift(url, SCHEMA.replace("bus Int", "bus Int\nmw Float"))).toMatch(/ADD COLUMN +"mw"/);
});
