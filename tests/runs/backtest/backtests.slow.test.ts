import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { createClient } from "graphql-ws";
import { afterAll, describe, expect, it } from "vitest";
import WebSocket from "ws";
import {
  actualWindMw,
  COAL_ON,
  coalDayCost,
  date,
  datedFolder,
  datedTable,
  studyText,
  studyUpload,
} from "../../support/datedFolder.ts";
import { TWO_BUS_CASE } from "../../support/smallProblem.ts";
import { useTestServer } from "../../support/testServer.ts";
import { runWindfall, scratchDirectory, spawnWindfall, until } from "../../support/windfallProcess.ts";

const scratch = scratchDirectory();
afterAll(scratch.remove);

function write(folder: string, study: object, files: Record<string, string>) {
  for (const [path, text] of Object.entries({
    ...files,
    "a.study.json": studyText({ ...study }),
  })) {
    mkdirSync(dirname(join(scratch.path, folder, path)), { recursive: true });
    writeFileSync(join(scratch.path, folder, path), text);
  }
  return join(scratch.path, folder, "a.study.json");
}

describe("the command", { timeout: 300_000 }, () => {
  const api = useTestServer();
  const run = (...args: string[]) => runWindfall([...args, "--url", api.url]);
  const backtest = async (path: string, from: number, to: number, ...flags: string[]) => {
    const { stdout, stderr } = await run(
      "backtest",
      path,
      "--from",
      date(from),
      "--to",
      date(to),
      "--json",
      ...flags,
    );
    expect(stderr).toBe("");
    return JSON.parse(stdout);
  };

  it("chooses each day's commitment under the minimum times that the day before left owing, and compares", async () => {
    // COAL cannot run at the 24th's last load without dumping power, and then owes two more of its three hours off.
    const loadMw = (day: number, hour: number) => (day === 24 && hour === 23 ? 2 : 50);
    const chosen = await backtest(write("chosen", {}, datedFolder({ loadMw })), 24, 25);
    const coal = chosen.days.map(({ commitment }: (typeof chosen.days)[0]) =>
      commitment.units[0].on.map(Number).join(""),
    );
    expect(coal).toEqual([`${"1".repeat(23)}0`, `00${"1".repeat(22)}`]);
    // A hot start of COAL, and one of PEAKER for those two hours.
    expect(chosen.days[1].commitment).toMatchObject({
      startUpCost: 700 + 500,
      lowerBound: expect.any(Number),
    });

    const given = await backtest(write("given", COAL_ON, datedFolder({ loadMw })), 24, 25);
    const { stdout } = await run("backtests", given.id, chosen.id, "--json");
    expect(JSON.parse(stdout)[0].totalCost.total).toBeCloseTo(
      chosen.summary.totalCost - given.summary.totalCost,
      6,
    );
    expect((await run("backtests", given.id, chosen.id)).stdout).toMatch(/Total cost +-[\d,.]+ +[\d,.]+/);
    expect((await run("backtests", given.id)).stdout).toMatch(/90% band held +\d of 2 days/);
  });

  it("moves a MATPOWER case's tables with the date, and goes on with tables that were edited", async () => {
    const column = (column: string) => ({ file: "mw.csv", column, unit: "MW" });
    const study = {
      grid: "two.m",
      operatingDate: date(24),
      loadFactors: { file: "load.csv", normalise: "NONE", date: date(24) },
      sources: [
        {
          name: "farm",
          kind: "WIND",
          bus: 1,
          capacityMw: 40,
          forecast: column("ahead"),
          actual: column("real"),
        },
      ],
    };
    const files = (lastDay: number) => ({
      "two.m": TWO_BUS_CASE,
      "load.csv": datedTable("factor", (day) => day / 50),
      "mw.csv": datedTable("ahead,real", (day) => `10,${day > lastDay ? "" : actualWindMw(day)}`),
    });
    const first = await backtest(write("case", study, files(24)), 24, 25);
    expect(first.days).toMatchObject([{ status: "SETTLED" }, { status: "SKIPPED", actualCost: null }]);
    const grown = await backtest(write("case", study, files(26)), 24, 26, "--extend", first.id);
    expect(grown.days[0]).toEqual(first.days[0]);
    for (const [k, { studyId, settlement }] of grown.days.entries()) {
      const { problem } = (await api.data(`{ study(id: "${studyId}") { problem { loadFactors } } }`)).study;
      expect([problem.loadFactors, settlement.shedMwh]).toEqual([new Array(24).fill((24 + k) / 50), 0]);
    }
  });

  it("counts each hour once where horizons overlap", async () => {
    const commitment = COAL_ON.commitment.map(({ generator, on }) => ({ generator, on: [...on, ...on] }));
    const { days, summary } = await backtest(write("long", { hours: 48, commitment }, datedFolder()), 24, 25);
    expect(days[0].actualCost).toBeCloseTo(coalDayCost(24) + coalDayCost(25), 4);
    expect(summary.totalCost).toBeCloseTo(coalDayCost(24) + coalDayCost(25), 4);
  });

  it("says when a choice ran out of time", async () => {
    const loadMw = (_: number, hour: number) => (hour % 6 < 2 ? 12 : 50);
    const commitment = { choose: "EXPECTED_COST", gap: 0, seconds: 1e-6 };
    const { summary } = await backtest(write("rushed", { commitment }, datedFolder({ loadMw })), 24, 24);
    expect(summary.warnings).toContainEqual(expect.stringContaining("ran out of time on 1 day (2021-01-24)"));
  });
});

describe("a backtest", { timeout: 300_000 }, () => {
  const api = useTestServer({}, { work: false });

  it("outlives a killed worker and a cancellation, and no settled day is done twice", async ({
    onTestFinished,
  }) => {
    const work = () => {
      const worker = spawnWindfall(["worker"], {
        DATABASE_URL: api.databaseUrl,
        WINDFALL_SOLVER_THREADS: "1",
      });
      onTestFinished(async () => void (await worker.stop("SIGKILL")));
      return worker;
    };
    const input = { ...studyUpload(COAL_ON, datedFolder()), from: date(22), to: date(31) };
    const start = () => api.mutate("startBacktest", "BacktestInput", input);
    const [{ id }, twin] = await Promise.all([start(), start()]);
    expect(twin.id).toBe(id);
    const FIELDS = "daysDone days { actualCost study { id } }";
    const look = async () => (await api.data(`{ backtest(id: "${id}") { status ${FIELDS} } }`)).backtest;

    const doomed = work();
    await until(async () => (await look()).daysDone >= 2);
    await doomed.stop("SIGKILL");
    const before = await look();
    work();
    await until(async () => (await look()).daysDone > before.daysDone);
    await api.data(`mutation { cancelBacktest(id: "${id}") { id } }`);
    expect((await look()).status).toBe("CANCELLED");

    work();
    await start();
    const socket = createClient({
      url: `${api.url.replace("http", "ws")}/graphql`,
      webSocketImpl: WebSocket,
    });
    const heard = [];
    for await (const { data } of socket.iterate({
      query: `subscription { backtestProgress(id: "${id}") { status daysDone } }`,
    }))
      heard.push(data?.backtestProgress);
    await socket.dispose();
    expect(heard.length).toBeGreaterThan(2);
    expect(heard.at(-1)).toEqual({ status: "SUCCEEDED", daysDone: 10 });
    const { days } = await look();
    expect(days.slice(0, 2)).toEqual(before.days.slice(0, 2));
    expect(days).toMatchObject(
      Array.from({ length: 10 }, (_, k) => ({ actualCost: expect.closeTo(coalDayCost(22 + k), 4) })),
    );
    expect((await api.data("{ studies { totalCount } }")).studies.totalCount).toBe(10);
  });
});
