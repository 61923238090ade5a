// npx tsx bench/importServer.ts
// Imports 10-minute data through a real server process: time against csv-parse alone, scaling, and the latency of
// other requests meanwhile.
import { request } from "node:http";
import { setTimeout as sleep } from "node:timers/promises";
import { parse } from "csv-parse/sync";
import { median } from "../src/numerics/statistics/quantile.ts";
import type { GraphqlClient } from "../tests/support/graphqlClient.ts";
import { readMetric } from "../tests/support/windfallProcess.ts";
import { report, show, target } from "./harness.ts";
import { withServer } from "./serverHarness.ts";
import { tenMinuteFile } from "./tenMinuteFile.ts";

const REPEATS = 3;
const PROBE_INTERVAL_MS = 5;

/** The request is encoded beforehand, so that this process is free to time the probes. */
async function prepareImport(api: GraphqlClient, file: Buffer) {
  const site = await api.mutate("createSite", "CreateSiteInput", {
    name: "bench",
    timeZone: "America/Denver",
  });
  const body = Buffer.from(
    JSON.stringify({
      query: "mutation ($input: ImportWindSeriesInput!) { importWindSeries(input: $input) { hours } }",
      variables: { input: { siteId: site.id, timeZone: "UTC", file: { base64: file.toString("base64") } } },
    }),
  );
  const options = { method: "POST", headers: { "content-type": "application/json" } };
  return () =>
    new Promise<void>((resolve, reject) => {
      request(`${api.url}/graphql`, options, async (response) => {
        const { errors } = JSON.parse(Buffer.concat(await response.toArray()).toString());
        if (errors) reject(new Error(errors[0].message));
        else resolve();
      })
        .on("error", reject)
        .end(body);
    });
}

/** The time of `work`, and the latency of a query of the database that is sent again and again meanwhile. */
async function probed(api: GraphqlClient, work: () => Promise<unknown>) {
  const latenciesMs: number[] = [];
  const start = performance.now();
  let ms: number | undefined;
  const working = work().finally(() => {
    ms = performance.now() - start;
  });
  const probing = async () => {
    while (ms === undefined) {
      const sent = performance.now();
      await api.data("{ sites { totalCount } }");
      latenciesMs.push(performance.now() - sent);
      await sleep(PROBE_INTERVAL_MS);
    }
  };
  await Promise.all([working, probing()]);
  return { ms: ms as number, latenciesMs };
}

/** On a server of its own, as a process seldom gives memory back. The first import gives the memory. */
function measure(years: number) {
  const file = tenMinuteFile(years);
  return withServer({}, async (api) => {
    const residentMb = async () => (await readMetric(api.url, "process_resident_memory_bytes")) / 1e6;
    await (await prepareImport(api, tenMinuteFile(0.1)))();
    const idle = await probed(api, () => sleep(1000));

    const idleMb = await residentMb();
    let [peakMb, done] = [idleMb, false];
    const first = (await prepareImport(api, file))().finally(() => {
      done = true;
    });
    const watching = async () => {
      for (; !done; await sleep(20)) peakMb = Math.max(peakMb, await residentMb());
    };
    await Promise.all([first, watching()]);

    const runs = [];
    for (let i = 0; i < REPEATS; i++) {
      const start = performance.now();
      parse(file);
      const parseMs = performance.now() - start;
      // Parsing held this process up, so a connection that the server has closed may still look open.
      await sleep(50);
      runs.push({ parseMs, ...(await probed(api, await prepareImport(api, file))) });
    }
    const latenciesMs = runs.flatMap((run) => run.latenciesMs);
    return {
      fileMb: file.length / 1e6,
      importMs: median(runs.map((run) => run.ms)),
      parseMs: median(runs.map((run) => run.parseMs)),
      addedMb: peakMb - idleMb,
      idleMs: median(idle.latenciesMs),
      busyMs: median(latenciesMs),
      worstMs: Math.max(...latenciesMs),
    };
  });
}

for (const years of [2.5, 5, 10]) {
  const { fileMb, importMs, parseMs, addedMb, idleMs, busyMs, worstMs } = await measure(years);
  report(
    `Importing ${years} years of 10-minute data (${show(fileMb)} MB), from request to reply`,
    `${show(importMs)} ms: ${show(importMs / parseMs)}× csv-parse alone; for each year ${show(importMs / years)} ms and ${show(addedMb / years)} MB more at the peak`,
  );
  console.log(
    `    another request meanwhile: median ${show(busyMs)} ms (${show(idleMs)} when idle), worst ${show(worstMs)} ms`,
  );
  if (years < 10) continue;
  target("under 3× csv-parse", importMs < 3 * parseMs);
  target("no other request waits a quarter of the import's time", worstMs < importMs / 4);
}
