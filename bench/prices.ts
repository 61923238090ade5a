// What prices, flows and outputs add to a default study, through a real server process.
import { uploadProblem } from "../tests/support/uploadProblem.ts";
import { readMetric, scratchDirectory } from "../tests/support/windfallProcess.ts";
import { pegase1354 } from "./largeCases.ts";
import {
  exitWithoutShared,
  median,
  referenceStudy,
  report,
  show,
  timeStudy,
  withServer,
} from "./serverHarness.ts";

exitWithoutShared();
type Study = ReturnType<typeof referenceStudy>;

/**
 * A new server's first study. With `storedDays`, an earlier server has left the statistics of that many days in the
 * store, so that the study finds them and solves only what it would without them.
 */
async function firstStudy(study: Study, storedDays?: number) {
  const scratch = scratchDirectory();
  const env = { WINDFALL_DATA_DIR: scratch.path };
  try {
    const problem = await withServer(env, async (api) => {
      const uploaded = await uploadProblem(api, study);
      const { id } = await timeStudy(api, uploaded, { monteCarlo: { samples: 8, seed: 77 } });
      if (storedDays) {
        const { run } = await api.data(
          `mutation { run: sampleDispatch(studyId: "${id}", days: ${storedDays}) { id } }`,
        );
        await api.finished(run.id, "", "analysis");
      } else await api.data(`mutation { deleteStudy(id: "${id}") }`);
      return uploaded;
    });
    return await withServer(env, async (api) => {
      const cpuSeconds = () => readMetric(api.url, "process_cpu_seconds_total");
      const before = await cpuSeconds();
      const { seconds, solves } = await timeStudy(api, problem);
      const days = await readMetric(api.url, "windfall_dispatch_days_total");
      if (solves.cached > 0) throw new Error("the study found solves in the cache");
      if (storedDays && days > 0) throw new Error("the study did not find the stored statistics");
      return { seconds, cpu: (await cpuSeconds()) - before, solves: solves.solved, days };
    });
  } finally {
    scratch.remove();
  }
}

for (const [study, pairs] of [
  [referenceStudy("paper"), 7],
  [referenceStudy("congested"), 5],
  [pegase1354, 3],
] as const) {
  const runs: Awaited<ReturnType<typeof firstStudy>>[][] = [];
  for (let i = 0; i < pairs; i++) {
    const whole = await firstStudy(study);
    runs.push([whole, await firstStudy(study, whole.days)]);
  }
  const compare = (measure: "seconds" | "cpu") => {
    const [whole, without] = [0, 1].map((k) => median(runs.map((pair) => pair[k][measure])));
    return `${show(whole)} s against ${show(without)} s: ${show(100 * (whole / without - 1))}% more`;
  };
  report(
    `The default study of ${study.name} (${runs[0][0].solves} solves) with ${runs[0][0].days} days for prices and without, median of ${pairs}`,
    `${compare("seconds")}; the server's CPU time ${compare("cpu")}`,
    "at most 10% more time",
  );
}
