// Imports 10-minute data through a real server process: time against csv-parse alone, scaling, and the latency of
// other requests meanwhile.
//   npm run bench -- importServer
import { request } from "node:http";
import { setTimeout as sleep } from "node:timers/promises";
import { parse } from "csv-parse/sync";
import type { GraphqlClient } from "../tests/support/graphqlClient.ts";
import { readMetric } from "../tests/support/windfallProcess.ts";
import { median, report, show, withServer } from "./serverHarness.ts";

const ROWS_PER_YEAR = 52_596;
const REPEATS = 3;
const PROBE_INTERVAL_MS = 5;

/** In the layout of a Western Wind export. */
function tenMinuteFile(years: number) {
  const rows = Array.from({ length: Math.round(years * ROWS_PER_YEAR) }, (_, i) => {
    const time = new Date(Date.UTC(2004, 0, 1) + i * 600_000).toISOString().slice(0, 19).replace("T", " ");
    const speed = 9 + 6 * Math.sin(i / 97) + 2 * Math.sin(i / 7);
    return `${time},${speed.toFixed(5)},${(30 * Math.min(1, (speed / 13) ** 3)).toFixed(6)}`;
  });
  const header = "Date(YYYY-MM-DD hh:mm:ss),100m wind speed (m/s),rated power output at 100m (MW)";
  return Buffer.from(`${header}\n${rows.join("\n")}\n`);
}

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
      years,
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

const results = [];
for (const years of [2.5, 5, 10]) results.push(await measure(years));
const tenYears = results[results.length - 1];
report(
  `Importing ten years of 10-minute data (${show(tenYears.fileMb)} MB), from request to reply`,
  `${show(tenYears.importMs)} ms, ${show(tenYears.importMs / tenYears.parseMs)} times csv-parse alone`,
  "under 3 times",
);
report(
  "Time and added peak memory of the server, for each year of data",
  results
    .map(
      ({ years, importMs, addedMb }) =>
        `${years} years: ${show(importMs / years)} ms, ${show(addedMb / years)} MB`,
    )
    .join("; "),
  "no rise with size",
);
report(
  "Latency of another request during the ten-year import",
  `median ${show(tenYears.busyMs)} ms (${show(tenYears.idleMs)} ms when idle), worst ${show(tenYears.worstMs)} ms`,
  "far below the time of the import",
);
