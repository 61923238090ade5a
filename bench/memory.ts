// The memory of a server with its embedded Postgres. It reads /proc, and so needs Linux.
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { uploadProblem } from "../tests/support/uploadProblem.ts";
import { polish2383 } from "./largeCases.ts";
import { exitWithoutShared, referenceStudy, report, show, timeStudy, withServer } from "./serverHarness.ts";

exitWithoutShared();
if (!existsSync("/proc/self/smaps_rollup")) {
  console.log("Skipped: this benchmark needs Linux.");
  process.exit(0);
}

function megabytes(pid: number | string, file: string, field: string) {
  try {
    return (
      Number(
        new RegExp(`^${field}:\\s+(\\d+)`, "m").exec(readFileSync(`/proc/${pid}/${file}`, "utf8"))?.[1] ?? 0,
      ) / 1024
    );
  } catch {
    // A backend may end between the listing and the reading.
    return 0;
  }
}

/** Proportional set sizes, so that the buffers that Postgres's processes share count once. */
function postgresMegabytes(dataDir: string) {
  const postmaster = Number.parseInt(readFileSync(join(dataDir, "postgres", "postmaster.pid"), "utf8"), 10);
  const children = readFileSync(`/proc/${postmaster}/task/${postmaster}/children`, "utf8").trim().split(" ");
  return [postmaster, ...children].reduce(
    (sum: number, pid) => sum + megabytes(pid, "smaps_rollup", "Pss"),
    0,
  );
}

await withServer({}, async (api, pid, dataDir) => {
  let postgres = 0;
  const sampler = setInterval(() => {
    postgres = Math.max(postgres, postgresMegabytes(dataDir));
  }, 200);
  const { seconds, solves } = await timeStudy(api, await uploadProblem(api, polish2383), polish2383.method);
  clearInterval(sampler);
  const server = megabytes(pid, "status", "VmHWM");
  report(
    `A 24-hour study of the 2,383-bus grid (${solves.design} design solves, ${show(seconds)} s), at its peak`,
    `server ${show(server)} MB + Postgres ${show(postgres)} MB = ${show(server + postgres)} MB`,
    "under 2,048 MB",
  );
});

await withServer({}, async (api, pid) => {
  const problem = await uploadProblem(api, referenceStudy("congested"));
  const resident = () => show(megabytes(pid, "status", "VmRSS"));
  const bySolves = [];
  for (let seed = 1; seed <= 10; seed++) {
    await timeStudy(api, problem, { monteCarlo: { samples: 20_000, seed } });
    bySolves.push(resident());
  }
  report(
    "The server's resident MB after each 20,000 solves of congested, up to 200,000",
    bySolves.join(", "),
    "flat",
  );

  const byProblems = [];
  for (let i = 1; i <= 200; i++) {
    await timeStudy(api, { ...problem, shedPenalty: 5000 + i }, { sparseGrid: { level: 2 } });
    if (i % 20 === 0) byProblems.push(resident());
  }
  report("The same, going on, after each 20 different problems, up to 200", byProblems.join(", "), "flat");
});
