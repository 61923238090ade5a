import { readFileSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { join } from "node:path";
import { afterAll, describe, expect, it } from "vitest";
import { startEmbeddedPostgres } from "../../src/store/embedded/startEmbeddedPostgres.ts";
import { queryOnce } from "../support/database.ts";
import { hasPublicData, referencePath } from "../support/referenceFiles.ts";
import { LINEAR_CURVE, SMALL_PROBLEM_TRUTH, TWO_BUS_CASE } from "../support/smallProblem.ts";
import { useTestServer } from "../support/testServer.ts";
import { runWindfall, scratchDirectory, spawnWindfall, until } from "../support/windfallProcess.ts";

const KEY = "writer-0123456789abcdef";
const api = useTestServer({ WINDFALL_API_KEYS: `write:${KEY}` });
const scratch = scratchDirectory();
afterAll(scratch.remove);

const remote = (...args: string[]) => runWindfall([...args, "--url", api.url], { WINDFALL_API_KEY: KEY });
const oneLine = (pattern: RegExp) => ({
  code: 1,
  stderr: expect.stringMatching(new RegExp(`^windfall: .*${pattern.source}.*\\n$`)),
});

let files = 0;
function studyFile(changes: object = {}, farmChanges: object = {}, grid = TWO_BUS_CASE) {
  const name = `study${files++}`;
  writeFileSync(join(scratch.path, `${name}.m`), grid);
  const wind = {
    powerCurve: LINEAR_CURVE,
    forecastSpeed: [10, 10, 10],
    matern: { length: 2, nu: 0.5 },
    sigmaLogSpeed: 0.2,
    modes: 3,
  };
  const farms = [{ name: "hill", bus: 2, capacityMw: 100, ...wind, ...farmChanges }];
  const path = join(scratch.path, `${name}.study.json`);
  writeFileSync(
    path,
    JSON.stringify({ grid: `${name}.m`, farms, method: { sparseGrid: { level: 4 } }, ...changes }),
  );
  return path;
}

it("prints its version and help", async () => {
  const { version } = JSON.parse(readFileSync(new URL("../../package.json", import.meta.url), "utf8"));
  expect(await runWindfall(["--version"])).toEqual({ code: 0, stdout: `${version}\n`, stderr: "" });
  expect((await runWindfall(["--help"])).stdout).toMatch(
    /serve.*worker.*run.*studies.*compare.*DATABASE_URL/s,
  );
});

describe("windfall run", () => {
  it("keeps its solves in its own store, from one run to the next", async () => {
    const args = ["run", studyFile(), "--json"];
    const env = { WINDFALL_DATA_DIR: join(scratch.path, "own") };
    const first = JSON.parse((await runWindfall(args, env)).stdout);
    expect(first).toMatchObject({
      status: "SUCCEEDED",
      expectedCost: expect.closeTo(SMALL_PROBLEM_TRUTH.expectedCost, 3),
      solves: { cached: 0 },
    });
    expect(JSON.parse((await runWindfall(args, env)).stdout)).toMatchObject({
      expectedCost: first.expectedCost,
      solves: { solved: 0 },
      problem: { grid: { id: first.problem.grid.id } },
    });
  });

  it.skipIf(!hasPublicData)("gives the paper's figure", async () => {
    const { stdout } = await remote("run", referencePath("paper.study.json"));
    expect(stdout).toMatch(/Expected cost +1,969,050\.64 ±.*Solves +513 design/s);
  });

  it.each([
    [/bus.* 7/, () => studyFile({}, { bus: 7 })],
    [/3 hours, but the problem has 2/, () => studyFile({ loadFactors: [1, 1] })],
    [/\.m: .*bus.* 9/, () => studyFile({}, {}, TWO_BUS_CASE.replace("1 2 0 0.1", "1 9 0 0.1"))],
    [/level 2 supports at most order 1/, () => studyFile({ method: { sparseGrid: { level: 2, order: 3 } } })],
    [/farms\[0\].*sigmaLogSped/, () => studyFile({}, { sigmaLogSped: 0.1 })],
    [/absent\.m: there is no such file/, () => studyFile({ grid: "absent.m" })],
  ])("refuses with one line that says %s, and stores nothing", async (cause, path) => {
    const counts = () =>
      api.data(
        "{ grids { totalCount } sites { totalCount } klModels { totalCount } studies { totalCount } }",
      );
    const before = await counts();
    expect(await remote("run", path())).toMatchObject({ ...oneLine(cause), stdout: "" });
    expect(await counts()).toEqual(before);
  });

  it("reports an infeasible day in one line", async () => {
    const path = studyFile({ loadFactors: [1, 0.2, 1] }, {}, TWO_BUS_CASE.replace("1  80 0;", "1  80 50;"));
    expect(await remote("run", path)).toMatchObject(oneLine(/The study failed: .*[Hh]our 1/));
  });

  it("says when it lacks a key", async () => {
    expect(await runWindfall(["run", studyFile(), "--url", api.url])).toMatchObject(
      oneLine(/WINDFALL_API_KEY/),
    );
  });

  it("cancels its study at Ctrl-C", async () => {
    const path = studyFile({ name: "long", method: { monteCarlo: { samples: 900_000 } } });
    const command = spawnWindfall(["run", path, "--url", api.url], { WINDFALL_API_KEY: KEY });
    const status = async () =>
      (await api.data('{ studies(filter: { nameContains: "long" }) { nodes { status } } }')).studies.nodes[0]
        ?.status;
    await until(status);
    expect((await command.stop("SIGINT")).code).toBe(130);
    expect(await status()).toBe("CANCELLED");
  });
});

it("lists and compares studies in tables, with no control character from a name", async () => {
  const ids = [];
  for (const changes of [{ name: "base\x1b[2J" }, { name: "more load", loadFactors: [1, 1.1, 1] }]) {
    ids.push(
      JSON.parse((await remote("run", studyFile({ ...changes, tags: ["pair"] }), "--json")).stdout).id,
    );
  }
  const listed = (
    await remote(
      "studies",
      "--tag",
      "pair",
      "--sort",
      "cost",
      "--method",
      "sparseGrid",
      "--status",
      "succeeded",
    )
  ).stdout;
  expect(listed.trim().split("\n").slice(1)).toEqual([
    expect.stringMatching(/more load .* 4,781\.82/),
    expect.stringMatching(/base\uFFFD\[2J .* 4,481\.82/),
  ]);
  expect((await remote("compare", ...ids)).stdout).toMatch(
    /Expected cost +4,481\.82 +4,781\.82 +\+300\.00.*larger than its paired error.*load factor rises in hour 1/s,
  );
});

describe("windfall serve", () => {
  it("runs the demo, keeps serving, logs JSON without keys, and leaves no process after Ctrl-C", async () => {
    const dataDir = join(scratch.path, "demo");
    const server = spawnWindfall(["serve", "--demo"], {
      WINDFALL_DATA_DIR: dataDir,
      WINDFALL_API_KEYS: `read:${KEY}`,
      WINDFALL_LOG_LEVEL: "debug",
    });
    await server.printed(/synthetic.*Expected cost.*of 35 units run.*saving.*backtest.*Dashboard +http/s);
    const client = await server.client(KEY);
    const { studies, backtests } = await client.data(
      '{ studies(filter: { operatingDateFrom: "2025-04-24" }) { nodes { status settlement { actualCost } } } backtests { nodes { dayCount } } }',
    );
    expect(studies.nodes).toContainEqual({
      status: "SUCCEEDED",
      settlement: { actualCost: expect.any(Number) },
    });
    expect(backtests.nodes).toEqual([{ dayCount: 10 }]);
    await fetch(`${client.url}/graphql?key=${KEY}`);
    const postgres = await startEmbeddedPostgres(dataDir);
    const [{ pid }] = await queryOnce(
      postgres.url,
      "SELECT split_part(pg_read_file('postmaster.pid'), E'\\n', 1)::int AS pid",
    );
    await postgres.stop();

    const { code, stderr } = await server.stop("SIGINT");
    expect(code).toBe(0);
    expect(() => process.kill(pid, 0)).toThrow("ESRCH");
    expect(stderr).not.toContain(KEY);
    const logs = stderr
      .split("\n")
      .filter((line) => line.startsWith("{"))
      .map((line) => JSON.parse(line));
    expect(logs).toContainEqual(
      expect.objectContaining({ level: "info", msg: "run succeeded", runId: expect.any(String) }),
    );
  });

  it("says in one line that its port is busy, or that the database is not there", async () => {
    expect(
      await runWindfall(["serve"], { DATABASE_URL: api.databaseUrl, PORT: new URL(api.url).port }),
    ).toMatchObject(oneLine(/the port is in use/));
    const rude = createServer((socket) => socket.destroy()).listen(0, "127.0.0.1");
    const { port } = (await until(() => rude.address())) as { port: number };
    const reply = await runWindfall(["serve"], { DATABASE_URL: `postgres://me:secret@127.0.0.1:${port}/db` });
    rude.close();
    expect(reply).toMatchObject(oneLine(/Cannot reach the database at 127\.0\.0\.1/));
    expect(reply.stderr).not.toContain("secret");
  });

  it.each<[Record<string, string>, RegExp]>([
    [{ HOST: "0.0.0.0" }, /WINDFALL_API_KEYS/],
    [{ PORT: "eighty" }, /PORT must be a whole number/],
    [{ WINDFALL_API_KEYS: "write:short" }, /entry 1 must be/],
    [{}, /data directory/],
  ])("refuses to start with %j in one line", async (env, cause) => {
    // No directory can be made under a file, even by root.
    expect(
      await runWindfall(["serve"], { WINDFALL_DATA_DIR: join(studyFile(), "data"), ...env }),
    ).toMatchObject(oneLine(cause));
  });
});
