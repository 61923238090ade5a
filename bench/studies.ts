// npx tsx bench/studies.ts [level5] [default] [threads] [refusal]
// Whole studies, through a real server process on an empty cache.
import { pino } from "pino";
import { fingerprintProblem } from "../src/dispatch/problem/fingerprint.ts";
import { float64ToBytes } from "../src/formats/bytes/float64.ts";
import { median } from "../src/numerics/statistics/quantile.ts";
import { createSolverPool } from "../src/runs/threads/solverPool.ts";
import { loadReferenceStudy } from "../tests/support/referenceStudy.ts";
import { uploadProblem } from "../tests/support/uploadProblem.ts";
import { readMetric } from "../tests/support/windfallProcess.ts";
import { chosenCases, exitWithoutPublicData, report, show, target } from "./harness.ts";
import { randomMw } from "./randomMw.ts";
import { baselineSeconds, referenceStudy, timeStudy, withServer } from "./serverHarness.ts";

const level = (level: number) => ({ sparseGrid: { level } });
const paper = referenceStudy("paper");

/** The first study that a new server runs, so its threads and its compiler are cold. */
const firstStudy = (study: typeof paper, method?: object, env = {}) =>
  withServer(env, async (api) => timeStudy(api, await uploadProblem(api, study), method));

async function level5() {
  const baseline = await baselineSeconds("paper");
  await withServer({}, async (api) => {
    const problem = await uploadProblem(api, paper);
    // Reading the metrics starts the server's histogram of its event-loop delay afresh.
    await fetch(`${api.url}/metrics`);
    const { seconds, solves } = await timeStudy(api, problem, level(5));
    const delayMs = 1000 * (await readMetric(api.url, "nodejs_eventloop_lag_p99_seconds"));
    const alone = baseline * solves.design;
    report(
      `Level 5 of paper (${solves.design} design solves), from startStudy to the stored order-4 surrogate`,
      `${show(seconds)} s, against ${show(alone)} s for the baseline's solves at ${show(1000 * baseline)} ms each: ${show(alone / seconds)}×`,
    );
    target("25×", alone / seconds >= 25);
    report("Event-loop delay meanwhile, the 10 ms of its timer included", `p99 ${show(delayMs)} ms`);
    target("under 50 ms", delayMs < 50);
    console.log(
      `The same study again, all from the cache: ${show((await timeStudy(api, problem, level(5))).seconds)} s`,
    );
  });
}

async function defaultAgainstLevel4() {
  const runs: Awaited<ReturnType<typeof firstStudy>>[][] = [];
  for (let i = 0; i < 3; i++) runs.push([await firstStudy(paper), await firstStudy(paper, level(4))]);
  const [cuts, grid] = [0, 1].map((k) => median(runs.map((pair) => pair[k].seconds)));
  report(
    "The default method on paper against level 4, each a new server's first study, median of 3",
    `${show(cuts)} s (${runs[0][0].solves.solved} solves) against ${show(grid)} s: ${show(cuts / grid)} of its time`,
  );
  target("no longer", cuts <= grid);
  const farms = [69, 89, 10, 12, 26, 49, 59, 65, 80, 100].map((bus, i) => ({
    ...paper.farms[i % 3],
    bus,
    capacityMw: 250,
  }));
  const ten = await firstStudy({ ...paper, farms, sharedModes: [] });
  console.log(
    `The default method with 10 farms (60 dimensions): ${show(ten.seconds)} s, ${ten.solves.solved} solves, ` +
      `relative error bar ${(ten.expectedCostError / ten.expectedCost).toExponential(1)}`,
  );
}

/** The server's own pool of solver threads, without the database, which would compete for the same cores. */
async function solvesPerSecond(threads: number) {
  const { problem, wind } = loadReferenceStudy("congested");
  const { grid, ...settings } = problem;
  const lp = {
    fingerprint: Buffer.from(fingerprintProblem(problem, [])).toString("hex"),
    gridDocument: JSON.stringify(grid),
    problem: settings as never,
  };
  const [count, nextMw] = [512, randomMw(wind)];
  const batches = Array.from({ length: 32 }, () =>
    Buffer.concat(Array.from({ length: count }, () => float64ToBytes(nextMw()))),
  );
  const pool = createSolverPool(threads, 300, pino({ level: "silent" }));
  const solve = (some: Buffer[]) =>
    Promise.all(some.map((availableMw) => pool.solveBatch({ lp, kind: "exact", count, availableMw })));
  await solve(batches.slice(0, 8));
  const start = performance.now();
  await solve(batches.slice(8));
  const rate = (24 * count * 1000) / (performance.now() - start);
  await pool.close();
  return rate;
}

async function twoThreadsAgainstOne() {
  const rates: number[][] = [];
  for (let i = 0; i < 3; i++) rates.push([await solvesPerSecond(1), await solvesPerSecond(2)]);
  const [one, two] = [0, 1].map((k) => median(rates.map((pair) => pair[k])));
  report(
    "Two solver threads against one, on congested, median of 3",
    `${show(two)} against ${show(one)} solves/s: ${show(two / one)}×`,
  );
  target("1.6×", two >= 1.6 * one);
  const seconds = [];
  for (const threads of ["1", "2"]) {
    seconds.push(
      (await firstStudy(referenceStudy("congested"), level(5), { WINDFALL_SOLVER_THREADS: threads })).seconds,
    );
  }
  console.log(
    `The whole of level 5 on congested, with Postgres and the estimator on the same cores: ` +
      `${show(seconds[1])} s against ${show(seconds[0])} s: ${show(seconds[0] / seconds[1])}×`,
  );
}

async function refusal() {
  const farms = new Array(10).fill({ ...paper.farms[0], modes: 20 });
  await withServer({ NODE_OPTIONS: "--max-old-space-size=256" }, async (api) => {
    const input = {
      name: "vast",
      problem: await uploadProblem(api, { ...paper, farms, sharedModes: [] }),
      method: level(9),
    };
    const times = [];
    for (let i = 0; i < 5; i++) {
      const start = performance.now();
      const { code } = await api.error(
        "mutation ($input: StudyInput!) { startStudy(input: $input) { id } }",
        { input },
      );
      if (code !== "LIMIT_EXCEEDED") throw new Error(`refused with ${code}`);
      times.push(performance.now() - start);
    }
    const residentMb = (await readMetric(api.url, "process_resident_memory_bytes")) / 2 ** 20;
    report(
      "Refusing level 9 in 200 dimensions, with the heap capped at 256 MB",
      `${show(times[0])} ms at first, then ${show(median(times))} ms; ${show(residentMb)} MB resident`,
    );
    target("under 100 ms and 1 GB", median(times) < 100 && residentMb < 1024);
  });
}

exitWithoutPublicData();
const CASES = { level5, default: defaultAgainstLevel4, threads: twoThreadsAgainstOne, refusal };
for (const [, run] of chosenCases(CASES)) await run();
