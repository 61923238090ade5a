// npx tsx bench/prices.ts [paper] [congested] [pegase1354]
// What prices, flows and outputs add to a default study. Each is a new server's first study, on an empty cache. The second
// of a pair finds the statistics of its days stored, and so solves only what it would without them.

import { median } from "../src/numerics/statistics/quantile.ts";
import type { GraphqlClient } from "../tests/support/graphqlClient.ts";
import { uploadProblem } from "../tests/support/uploadProblem.ts";
import { readMetric, scratchDirectory } from "../tests/support/windfallProcess.ts";
import { chosenCases, exitWithoutPublicData, report, show, target } from "./harness.ts";
import { pegase1354 } from "./largeCases.ts";
import { referenceStudy, timeStudy, withServer } from "./serverHarness.ts";

type Study = ReturnType<typeof referenceStudy>;

const CASES = {
  paper: { study: referenceStudy("paper"), pairs: 5 },
  congested: { study: referenceStudy("congested"), pairs: 5 },
  pegase1354: { study: pegase1354, pairs: 1 },
};

const forget = (api: GraphqlClient, id: string) =>
  api.data(`mutation { deleteStudy(id: "${id}") pruneSolves }`);

/** Each server reads the files itself, as that warms its threads and its compiler. */
async function measure(api: GraphqlClient, study: Study) {
  const problem = await uploadProblem(api, study);
  const cpuSeconds = () => readMetric(api.url, "process_cpu_seconds_total");
  const before = await cpuSeconds();
  const { id, seconds, solves } = await timeStudy(api, problem);
  const cpu = (await cpuSeconds()) - before;
  if (solves.cached > 0) throw new Error("the study found solves in the cache");
  const days = await readMetric(api.url, "windfall_dispatch_days_total");
  await forget(api, id);
  return { problem, seconds, cpu, solves: solves.solved, days };
}

/** Statistics last as long as a study has them, so a small study that shares no solve with the timed one keeps them. */
async function keepStatistics(api: GraphqlClient, problem: object, days: number): Promise<string> {
  const { id } = await timeStudy(api, problem, { monteCarlo: { samples: 8, seed: 77 } });
  const { run } = await api.data(`mutation { run: sampleDispatch(studyId: "${id}", days: ${days}) { id } }`);
  await api.finished(run.id, "", "analysis");
  return id;
}

async function measurePair(study: Study, env: Record<string, string>) {
  const { whole, keeperId } = await withServer(env, async (api) => {
    const whole = await measure(api, study);
    return { whole, keeperId: await keepStatistics(api, whole.problem, whole.days) };
  });
  return withServer(env, async (api) => {
    const without = await measure(api, study);
    if (whole.days === 0 || without.days > 0)
      throw new Error("the first study alone should have solved days");
    await forget(api, keeperId);
    return { whole, without };
  });
}

exitWithoutPublicData();
for (const [name, { study, pairs }] of chosenCases(CASES)) {
  const scratch = scratchDirectory();
  const added = { seconds: [] as number[], cpu: [] as number[] };
  try {
    for (let i = 0; i < pairs; i++) {
      const { whole, without } = await measurePair(study, { WINDFALL_DATA_DIR: scratch.path });
      console.log(
        `${name}, ${whole.solves} solves: ${show(whole.seconds)} s with ${whole.days} days for prices, ${show(without.seconds)} s without; CPU ${show(whole.cpu)} and ${show(without.cpu)} s`,
      );
      for (const key of ["seconds", "cpu"] as const) added[key].push(100 * (whole[key] / without[key] - 1));
    }
  } finally {
    scratch.remove();
  }
  const spread = (percents: number[]) =>
    `${show(median(percents))}% (from ${show(Math.min(...percents))} to ${show(Math.max(...percents))})`;
  report(
    `What prices add to the default study of ${name}, median of ${pairs}`,
    `${spread(added.seconds)} of its time, and ${spread(added.cpu)} of the server's CPU time`,
  );
  target("under 10% of its time", median(added.seconds) < 10);
}
