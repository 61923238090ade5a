// npx tsx bench/memory.ts [polish2383] [solves] [problems]
// The memory of a server with its embedded Postgres. It reads /proc, and so needs Linux.
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { uploadProblem } from "../tests/support/uploadProblem.ts";
import { chosenCases, exitWithoutPublicData, report, reportGrowth, show, target } from "./harness.ts";
import { polish2383 } from "./largeCases.ts";
import { referenceStudy, timeStudy, withServer } from "./serverHarness.ts";

exitWithoutPublicData();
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

const CASES: Record<string, Parameters<typeof withServer<void>>[1]> = {
  async polish2383(api, pid, dataDir) {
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
    );
    target("under 2,048 MB", server + postgres < 2048);
  },
  async solves(api, pid) {
    const problem = await uploadProblem(api, referenceStudy("congested"));
    await reportGrowth("The server's resident memory over 200,000 solves of congested", async (fifth) => {
      for (const seed of [2 * fifth + 1, 2 * fifth + 2])
        await timeStudy(api, problem, { monteCarlo: { samples: 20_000, seed } });
      return megabytes(pid, "status", "VmRSS");
    });
  },
  async problems(api, pid) {
    const problem = await uploadProblem(api, referenceStudy("congested"));
    await reportGrowth("The server's resident memory over 200 different problems", async (fifth) => {
      for (let i = 40 * fifth; i < 40 * (fifth + 1); i++)
        await timeStudy(api, { ...problem, shedPenalty: 5000 + i }, { sparseGrid: { level: 2 } });
      return megabytes(pid, "status", "VmRSS");
    });
  },
};

for (const [, work] of chosenCases(CASES)) await withServer({}, work);
