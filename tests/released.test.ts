import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { FIRST_RELEASE, listReleases } from "../scripts/release/releaseFiles.ts";
import { loadSurrogate } from "../src/index.ts";
import { VERSION } from "../src/version.ts";
import { queryOnce } from "./support/database.ts";
import { nearly, readAnswers, restoreRelease } from "./support/restoreRelease.ts";
import { startTestServer, type TestServer } from "./support/testServer.ts";

const releases = listReleases();

/** The columns that hold no value, as all of an empty table's do, and the values of enums that a column never takes. */
async function findUnused(url: string) {
  const cases = await queryOnce(
    url,
    `SELECT table_name, column_name, enumlabel FROM information_schema.columns
     LEFT JOIN pg_enum ON enumtypid = to_regtype(quote_ident(udt_name))
     WHERE table_schema = 'public' AND table_name <> '_prisma_migrations'`,
  );
  expect(cases).toContainEqual({ table_name: "runs", column_name: "kind", enumlabel: "STUDY" });
  const checks = cases.map(({ table_name: table, column_name: column, enumlabel: label }) => {
    const holds = label ? `= '${label}'` : "IS NOT NULL";
    return `SELECT '${table}.${column} ${label ?? ""}' AS name WHERE NOT EXISTS (SELECT FROM "${table}" WHERE "${column}" ${holds})`;
  });
  return (await queryOnce(url, checks.join(" UNION ALL "))).map(({ name }) => name);
}

it("has the dumps of the first release and of this one", () => {
  expect([releases[0], releases.at(-1)]).toEqual([FIRST_RELEASE, VERSION]);
});

describe.each(releases)("what release %s stored", (release) => {
  const { answers, exports } = readAnswers(release);
  let database: Awaited<ReturnType<typeof restoreRelease>>;
  let api: TestServer;
  let unused: string[];
  beforeAll(async () => {
    database = await restoreRelease(release);
    // Before the server migrates it.
    unused = await findUnused(database.url);
    api = await startTestServer(database.url, {}, { work: false });
  });
  afterAll(async () => {
    await api?.close();
    await database?.drop();
  });

  if (release === releases.at(-1))
    it("uses every table, column and value of an enum", () => {
      expect(unused).toEqual([]);
    });

  it("gives the same answers", async () => {
    for (const { query, data } of answers) expect(await api.data(query)).toEqual(nearly(data));
  });

  if (release === FIRST_RELEASE)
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
      const loaded = loadSurrogate(text);
      const points = [Array.from({ length: loaded.dimension }, (_, i) => [1, -1, 0.5, 2][i % 4])];
      const { surrogate } = await api.data(
        "query ($id: ID!, $points: [[Float!]!]!) { surrogate(id: $id) { evaluate(points: $points) } }",
        { id, points },
      );
      expect(loaded.evaluate(points)).toEqual(nearly(surrogate.evaluate));
    }
  });
});
