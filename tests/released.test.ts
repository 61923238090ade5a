import { readdirSync, readFileSync } from "node:fs";
import { gunzipSync } from "node:zlib";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { loadSurrogate } from "../src/index.ts";
import { createTestDatabase, queryOnce } from "./support/database.ts";
import { startTestServer, type TestServer } from "./support/testServer.ts";

// The expected values are those that each release gave, written by scripts/writeReleaseFixture.ts.
const folder = new URL("fixtures/released/", import.meta.url);
const read = (name: string) => gunzipSync(readFileSync(new URL(name, folder))).toString();
const releases = readdirSync(folder).flatMap((name) => /^(.*)\.sql\.gz$/.exec(name)?.[1] ?? []);

/** Matches the same value, with numbers equal up to rounding. */
function nearly(value: unknown): unknown {
  if (typeof value === "number") return expect.closeTo(value, 9 - Math.ceil(Math.log10(1 + Math.abs(value))));
  if (Array.isArray(value)) return value.map(nearly);
  if (typeof value !== "object" || value === null) return value;
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, nearly(item)]));
}

it("has the first release's dump", () => {
  expect(releases).toContain("1.0.0");
});

describe.each(releases)("what release %s stored", (release) => {
  const { answers, queued, exports } = JSON.parse(read(`${release}.answers.json.gz`));
  let database: Awaited<ReturnType<typeof createTestDatabase>>;
  let api: TestServer;
  beforeAll(async () => {
    database = await createTestDatabase();
    await queryOnce(database.url, read(`${release}.sql.gz`));
    // The queue drops a job that has waited for two weeks, and the dump is older than that.
    await queryOnce(
      database.url,
      "UPDATE pgboss.job SET keep_until = now() + interval '1 day', start_after = now()",
    );
    api = await startTestServer(database.url, {}, { work: false });
  });
  afterAll(async () => {
    await api?.close();
    await database?.drop();
  });

  it("gives the same answers", async () => {
    for (const { query, data } of answers) expect(await api.data(query)).toEqual(nearly(data));
  });

  it("has its fair samples marked", async () => {
    const { studies } =
      await api.data(`{ studies(filter: { tags: ["fixture"], statuses: [SUCCEEDED] }, first: 20) { nodes {
      name screenedCoordinates scenarios(purpose: DESIGN, first: 500) { nodes { fairSample relaxed } } } } }`);
    expect(studies.nodes.map(({ name }: { name: string }) => name)).toEqual(
      expect.arrayContaining(["cuts", "monteCarlo", "sparseGrid"]),
    );
    for (const { name, screenedCoordinates, scenarios } of studies.nodes) {
      const rows: { fairSample: boolean; relaxed: boolean }[] = scenarios.nodes;
      const exact = rows.filter(({ relaxed }) => !relaxed);
      // The 175 design solves of its cuts have 6 probes, which come before the exact sample.
      const placed =
        name === "cuts" ? 6 : /sparseGrid/i.test(name) || screenedCoordinates.length > 0 ? exact.length : 0;
      expect(rows.filter(({ fairSample }) => fairSample)).toHaveLength(exact.length - placed);
      expect(exact.slice(placed).every(({ fairSample }) => fairSample)).toBe(true);
    }
  });

  it("has exports that still load, to the server's values", async () => {
    for (const { id, text } of exports) {
      const { surrogate } = await api.data(
        `{ surrogate(id: "${id}") { evaluate(points: [[1, -1, 0.5, 2]]) } }`,
      );
      expect(loadSurrogate(text).evaluate([[1, -1, 0.5, 2]])).toEqual(nearly(surrogate.evaluate));
    }
  });

  it("has a queued study that runs", async () => {
    const worker = await startTestServer(database.url);
    try {
      const [resumed, original] = await Promise.all(
        [queued.id, queued.sameAs].map((id) => api.finished(id, "expectedCost")),
      );
      expect(resumed).toMatchObject({ status: "SUCCEEDED", expectedCost: nearly(original.expectedCost) });
    } finally {
      await worker.close();
    }
  });

  it("has solves that a rerun still finds, under the same problem", async () => {
    const worker = await startTestServer(database.url);
    try {
      const { id } = await api.mutate("rerunStudy", "RerunStudyInput", { studyId: queued.sameAs });
      expect(await api.finished(id, "solves { solved }")).toMatchObject({
        status: "SUCCEEDED",
        solves: { solved: 0 },
      });
      const stored = await queryOnce(
        database.url,
        `SELECT DISTINCT fingerprint, problem, wind_field FROM runs WHERE id IN ('${id}', '${queued.sameAs}')`,
      );
      expect(stored).toHaveLength(1);
    } finally {
      await worker.close();
    }
  });
});
