import { setTimeout as sleep } from "node:timers/promises";
import { describe, expect, it } from "vitest";
import { queryOnce } from "../support/database.ts";
import { createSmallProblem } from "../support/smallProblem.ts";
import { readMetric, until } from "../support/windfallProcess.ts";
import {
  expectUndisturbed,
  joinEmbedded,
  RESULT,
  setUp,
  start,
  storedSolves,
  undisturbed,
  useUndisturbedStudy,
} from "./faultRig.ts";

useUndisturbedStudy();

describe.concurrent("a study finishes by itself, with the undisturbed result, after", {
  timeout: 240_000,
}, () => {
  it("kill -9 of a worker mid-batch", async (context) => {
    const test = setUp(context);
    const url = await test.database();
    const server = await test.server(url);
    const doomed = test.spawn(["worker"], { DATABASE_URL: url }, "hang");
    const id = await start(server);
    const before = await test.struck(url);
    await doomed.stop("SIGKILL");
    // With no worker left, it must not go on claiming to run.
    await until(
      async () => (await server.data(`{ study(id: "${id}") { status } }`)).study.status === "QUEUED",
    );
    test.spawn(["worker"], { DATABASE_URL: url });
    expect(await expectUndisturbed(server, id, url, before)).toEqual(undisturbed.solves);
  });

  it("kill -9 of the server, and a restart on the same data directory", async (context) => {
    const test = setUp(context);
    const env = { WINDFALL_DATA_DIR: test.dataDir };
    const doomed = test.spawn(["serve"], env, "hang");
    const id = await start(await doomed.client());
    const url = await joinEmbedded(test.dataDir, context);
    const before = await test.struck(url);
    await doomed.stop("SIGKILL");
    const restarted = await test.spawn(["serve"], env).client();
    expect(await expectUndisturbed(restarted, id, url, before)).toEqual(undisturbed.solves);
  });

  it("a restart of Postgres", async (context) => {
    const test = setUp(context);
    const url = await joinEmbedded(test.dataDir, context);
    const api = await test.spawn(["serve"], { DATABASE_URL: url }, "hang").client();
    const id = await start(api);
    const before = await test.struck(url);
    const [{ pidFile, started }] = await queryOnce(
      url,
      "SELECT pg_read_file('postmaster.pid') AS \"pidFile\", pg_postmaster_start_time()::text AS started",
    );
    // An immediate shutdown, which needs crash recovery. The embedded store then starts it again.
    process.kill(Number.parseInt(pidFile, 10), "SIGQUIT");
    test.release();
    const startTime = () =>
      queryOnce(url, "SELECT pg_postmaster_start_time()::text AS started").catch(() => [{ started }]);
    await until(
      async () => (await startTime())[0].started !== started && (await fetch(`${api.url}/readyz`)).ok,
    );
    expect(await expectUndisturbed(api, id, url, before)).toEqual(undisturbed.solves);
  });

  it.for(["crash", "hang"])("a solver thread's %s", async (sabotage, context) => {
    const test = setUp(context);
    const url = await test.database();
    const api = await test
      .spawn(["serve"], { DATABASE_URL: url, WINDFALL_SOLVE_TIMEOUT_SECONDS: "8" }, sabotage)
      .client();
    expect(await expectUndisturbed(api, await start(api), url)).toEqual(undisturbed.solves);
    expect(await readMetric(api.url, "windfall_batch_failures_total")).toBeGreaterThan(0);
  });

  it("SIGTERM, which the process takes as an orderly stop", async (context) => {
    const test = setUp(context);
    const url = await test.database();
    const stopping = test.spawn(["serve"], { DATABASE_URL: url }, "hang");
    const id = await start(await stopping.client());
    const before = await test.struck(url);
    expect((await stopping.stop("SIGTERM")).code).toBe(0);
    expect(await queryOnce(url, "SELECT name FROM pgboss.job WHERE state = 'active'")).toEqual([]);
    expect(await expectUndisturbed(await test.server(url, true), id, url, before)).toEqual(
      undisturbed.solves,
    );
  });

  it("an identical study starts at the same moment, on another server", async (context) => {
    const test = setUp(context);
    const url = await test.database();
    const servers = await Promise.all(
      [1, 2].map(() => test.spawn(["serve"], { DATABASE_URL: url }, "slow", 0).client()),
    );
    const ids = await Promise.all(servers.map((api) => start(api)));
    for (const [i, api] of servers.entries()) await expectUndisturbed(api, ids[i], url);
  });
});

describe.concurrent("a study", { timeout: 240_000 }, () => {
  it("fails, with the cause and without its path, when a batch keeps failing", async (context) => {
    const test = setUp(context);
    const url = await test.database();
    const api = await test.spawn(["serve"], { DATABASE_URL: url }, "fail", 600).client();
    expect(await api.finished(await start(api), "expectedCost")).toMatchObject({
      status: "FAILED",
      error: "A batch of solves failed 5 times: the basis is singular in …",
      expectedCost: null,
    });
  });

  it("fails when its job is lost, as after a restore without the queue", async (context) => {
    const test = setUp(context);
    const url = await test.database();
    const server = await test.server(url);
    const id = await start(server);
    await queryOnce(url, "DELETE FROM pgboss.job");
    expect(await server.finished(id)).toMatchObject({
      status: "FAILED",
      error: expect.stringContaining("left the queue"),
    });
  });

  it("spreads over all workers, lets a small one pass, and is cancelled from any server", async (context) => {
    const test = setUp(context);
    const url = await test.database();
    const [server, other] = [await test.server(url), await test.server(url)];
    const workers = await Promise.all(
      [1, 2].map(() =>
        test.spawn(["worker"], { DATABASE_URL: url, WINDFALL_WORKER_PORT: "0" }, "slow", 0).client(),
      ),
    );
    const large = await start(server, { monteCarlo: { samples: 500_000, seed: 2 } });
    for (const worker of workers)
      await until(async () => (await readMetric(worker.url, "windfall_solves_total")) > 0);

    const small = await server.finished(await start(server), RESULT);
    expect(small.expectedCost).toBeCloseTo(undisturbed.expectedCost, 8);
    expect((await other.data(`{ study(id: "${large}") { status } }`)).study.status).toBe("RUNNING");

    await other.data(`mutation { cancelStudy(id: "${large}") { id } }`);
    const busy = "SELECT FROM pgboss.job WHERE state <= 'active' UNION ALL SELECT FROM solve_batches";
    await until(async () => (await queryOnce(url, busy)).length === 0);
    expect(await server.finished(large, "expectedCost")).toMatchObject({
      status: "CANCELLED",
      expectedCost: null,
    });
    expect((await storedSolves(url)).length).toBeLessThan(250_000);
  });
});

it("a batch holds up neither solveDispatch nor cancelStudy for more than the solve in hand", async (context) => {
  const test = setUp(context);
  const url = await test.database();
  const api = await test.spawn(["serve"], { DATABASE_URL: url }, "step", 10).client();
  const { problem } = await createSmallProblem(api);
  const first = await start(api);
  await until(() => test.begun() === 1);

  // Each step is the end of one solve, or the opening of a problem. The batch has hundreds to go.
  let answered = false;
  const query = "mutation ($problem: ProblemInput!) { solveDispatch(problem: $problem) { cost } }";
  const solved = api.data(query, { problem }).then(() => {
    answered = true;
  });
  for (let steps = 1; !answered; steps++) {
    expect(steps).toBeLessThan(150);
    await Promise.race([solved, sleep(300)]);
    test.allow(steps);
  }
  await queryOnce(url, "DELETE FROM solves");

  await api.data(`mutation { cancelStudy(id: "${first}") { id } }`);
  await until(
    async () => (await queryOnce(url, "SELECT FROM pgboss.job WHERE state <= 'active'")).length === 0,
  );
  expect(await queryOnce(url, "SELECT FROM solves")).toEqual([]);

  // A study whose batches are cut into parts comes out as any other.
  test.release();
  const second = await start(api);
  await until(async () => {
    await api.data(query, { problem: { ...problem, shedPenalty: 1000 + Math.random() } });
    return (await api.data(`{ study(id: "${second}") { finishedAt } }`)).study.finishedAt;
  });
  await queryOnce(url, "DELETE FROM solves WHERE details IS NOT NULL");
  expect(await expectUndisturbed(api, second, url)).toEqual(undisturbed.solves);
});
