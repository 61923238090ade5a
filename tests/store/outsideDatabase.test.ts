import { readFileSync } from "node:fs";
import { gunzipSync } from "node:zlib";
import { describe, expect, it } from "vitest";
import { readDatabaseUrl } from "../../src/store/postgres/readDatabaseUrl.ts";
import { foldName } from "../../src/store/work/foldedNames.ts";
import { setUp, start } from "../runs/faultRig.ts";
import { alterDatabase, createTestRole, queryOnce, withParameter } from "../support/database.ts";

const SMALL = { sparseGrid: { level: 2 } };
const releasedDump = () => gunzipSync(readFileSync("tests/fixtures/released/1.0.0.sql.gz")).toString();
const refusal = (cause: RegExp) => ({
  name: "UserError",
  message: expect.stringMatching(new RegExp(`^.*${cause.source}.*$`)),
});
const schemasOf = async (url: string) =>
  (
    await queryOnce(
      url,
      "SELECT DISTINCT schemaname FROM pg_tables WHERE schemaname !~ '^(pg_|information_)' ORDER BY 1",
    )
  ).map((row) => row.schemaname);

it("gives true times and whole doubles, whatever the database's settings", async (context) => {
  const test = setUp(context);
  const url = await test.database();
  await alterDatabase(
    url,
    "SET TimeZone = 'America/Chicago'",
    "SET DateStyle = 'SQL, DMY'",
    "SET extra_float_digits = -10",
    "SET default_transaction_isolation = 'serializable'",
    "SET bytea_output = 'escape'",
  );
  const api = await test.server(url, true);
  const before = Date.now();
  const id = await start(api, SMALL);
  await api.mutate("updateStudy", "UpdateStudyInput", { id, operatingDate: "2025-02-03" });
  const study = await api.finished(id, "createdAt startedAt finishedAt operatingDate expectedCost");
  const times = [before, ...[study.createdAt, study.startedAt, study.finishedAt].map(Date.parse), Date.now()];
  expect(times).toEqual(times.toSorted((a, b) => a - b));
  const [{ result }] = await queryOnce(url, "SELECT result FROM runs");
  expect(study).toMatchObject({ operatingDate: "2025-02-03", expectedCost: JSON.parse(result).expectedCost });
});

it("mends the times that 1.0.0 stored in another zone, and finds its names in any case", async (context) => {
  const test = setUp(context);
  const url = await test.database();
  await queryOnce(url, releasedDump());
  const stamped = ["grids", "sites", "wind_series", "kl_models", "runs", "surrogates"];
  const readTimes = () =>
    queryOnce(
      url,
      `${stamped.map((table) => `SELECT created_at AS at FROM ${table}`).join(" UNION ALL ")}
      UNION ALL SELECT started_at FROM runs UNION ALL SELECT finished_at FROM runs
      UNION ALL SELECT updated_at FROM surrogate_aliases ORDER BY 1`,
    );
  const truth = await readTimes();
  // As it stores them in Asia/Kathmandu.
  const shift = (table: string, column: string) =>
    `UPDATE ${table} SET ${column} = ${column} - interval '5:45'`;
  await queryOnce(
    url,
    [
      ...stamped.map((table) => shift(table, "created_at")),
      shift("surrogate_aliases", "updated_at"),
      `${shift("runs", "finished_at")} WHERE status = 'SUCCEEDED'`,
      "UPDATE runs SET name = 'Östra Straße' WHERE id = (SELECT id FROM runs WHERE kind = 'STUDY' LIMIT 1)",
    ].join(";"),
  );

  await expect(test.server(withParameter(url, "schema=wind"))).rejects.toMatchObject(
    refusal(/kept its data in public: take schema= out/),
  );
  const api = await test.server(withParameter(url, "schema=public"));
  expect(await readTimes()).toEqual(truth);
  const find = async (part: string) =>
    (
      await api.data(
        "query ($part: String) { studies(filter: { nameContains: $part }) { nodes { id name } } }",
        { part },
      )
    ).studies.nodes;
  for (const part of ["östra", "O\u0308STRA", "STRASSE"])
    expect(await find(part)).toMatchObject([{ name: "Östra Straße" }]);
  for (const part of ["ostra", "_stra", "％"]) expect(await find(part)).toEqual([]);
  await api.mutate("updateStudy", "UpdateStudyInput", { id: (await find("östra"))[0].id, name: "Северный" });
  expect([(await find("СЕВЕР")).length, (await find("östra")).length]).toEqual([1, 0]);
});

it("folds a part of a word as it does within the word", () => {
  expect(foldName("Οδόστρωμα")).toContain(foldName("ΟΔΌΣ"));
  expect(foldName("GROẞ")).toBe(foldName("groß"));
});

it("lives in the schema that the URL names, beside another program, with no right but to own it", async (context) => {
  const test = setUp(context);
  const url = await test.database();
  await queryOnce(
    url,
    `CREATE TABLE sites (id int);
    CREATE TABLE _prisma_migrations AS SELECT '20240101120000_init' AS migration_name, '' AS checksum, now() AS finished_at, null AS rolled_back_at`,
  );
  await expect(test.server(url)).rejects.toMatchObject(
    refusal(/Another program .*20240101120000_init.*\?schema=windfall/),
  );

  const role = await createTestRole(url, context);
  const own = withParameter(role.url, "schema=Wind-fall");
  const { message } = await test.server(own).catch((error) => error);
  await queryOnce(url, message.split("run: ")[1]);
  const api = await test.server(own, true);
  expect((await api.finished(await start(api, SMALL))).status).toBe("SUCCEEDED");
  expect(await queryOnce(url, 'SELECT count(*)::int FROM "Wind-fall".runs')).toEqual([{ count: 1 }]);
  expect(await queryOnce(url, "SELECT FROM pg_tables WHERE schemaname = 'public'")).toHaveLength(2);
});

it("tells a role without CREATE what to be granted, and then starts", async (context) => {
  const test = setUp(context);
  const url = await test.database();
  const role = await createTestRole(url, context);
  const error = await test.server(role.url).catch((thrown) => thrown);
  expect(error).toMatchObject(refusal(/may not create .*GRANT USAGE, CREATE ON SCHEMA public/));
  expect(await schemasOf(url)).toEqual([]);
  await queryOnce(url, error.message.split("run: ")[1]);
  await test.server(role.url);
  expect(await schemasOf(url)).toEqual(["pgboss", "public"]);
});

describe("a URL", () => {
  const read = (query: string) => readDatabaseUrl(`postgres://me:secret@db.example/wind?${query}`);

  // libpq's table of SSL modes. Without sslrootcert, the two that verify use the system's authorities.
  it.each([
    ["sslmode=disable", false],
    ["sslmode=require", { rejectUnauthorized: false }],
    [
      "sslmode=require&sslrootcert=LICENSE",
      { ca: expect.any(String), checkServerIdentity: expect.any(Function) },
    ],
    ["sslmode=verify-ca", {}],
    ["sslmode=verify-full&sslrootcert=LICENSE", { ca: expect.any(String) }],
  ])("with %s checks what libpq does", (query, ssl) => expect(read(query).config.ssl).toEqual(ssl));

  it.each([
    ["sslmode=required", /unknown sslmode/],
    ["sslmode=verify-full&sslrootcert=absent.pem", /cannot be read.*absent\.pem/],
    ["port=many", /not a valid URL/],
  ])("with %s is refused", (query, cause) => expect(() => read(query)).toThrow(cause));
});
