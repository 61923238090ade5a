import { readFileSync } from "node:fs";
import { gunzipSync } from "node:zlib";
import { expect } from "vitest";
import { makeWorkersSeem } from "../../scripts/release/heartbeats.ts";
import { releaseFiles } from "../../scripts/release/releaseFiles.ts";
import { createTestDatabase, queryOnce } from "./database.ts";

const read = (path: string) => gunzipSync(readFileSync(path)).toString();

/** What a release gave for its own dump, as scripts/writeReleaseFixture.ts wrote it. */
export const readAnswers = (release: string) => JSON.parse(read(releaseFiles(release).answers));

/** A new database as that release left it. */
export async function restoreRelease(release: string) {
  const database = await createTestDatabase();
  await queryOnce(database.url, read(releaseFiles(release).dump));
  // The queue drops a job that has waited for two weeks, and a dump may be older than that.
  await queryOnce(
    database.url,
    "UPDATE pgboss.job SET keep_until = now() + interval '1 day', start_after = now()",
  );
  await queryOnce(database.url, makeWorkersSeem("alive"));
  return database;
}

/** Matches the same value, with numbers equal up to rounding. */
export function nearly(value: unknown): unknown {
  if (typeof value === "number") return expect.closeTo(value, 9 - Math.ceil(Math.log10(1 + Math.abs(value))));
  if (Array.isArray(value)) return value.map(nearly);
  if (typeof value !== "object" || value === null) return value;
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, nearly(item)]));
}
