import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { hasPublicData, publicPath } from "../support/referenceFiles.ts";
import { createSmallProblem } from "../support/smallProblem.ts";
import { useTestServer } from "../support/testServer.ts";
import { spawnWindfall, until } from "../support/windfallProcess.ts";

describe.skipIf(!hasPublicData)("a long MIP", { timeout: 300_000 }, () => {
  const api = useTestServer({}, { work: false });

  it("blocks no study, trips no watchdog, and keeps its best commitment through a crash and a cancellation", async ({
    onTestFinished,
  }) => {
    const work = () => {
      const env = {
        DATABASE_URL: api.databaseUrl,
        WINDFALL_SOLVER_THREADS: "1",
        WINDFALL_SOLVE_TIMEOUT_SECONDS: "8",
      };
      const worker = spawnWindfall(["worker"], env);
      onTestFinished(async () => void (await worker.stop("SIGKILL")));
      return worker;
    };
    const doomed = work();
    const file = { text: readFileSync(publicPath("pglib-uc/2020-01-27.json"), "utf8") };
    const { id: gridId } = await api.mutate("importGrid", "ImportGridInput", { name: "hard", file });
    const { id } = await api.mutate("startStudy", "StudyInput", {
      name: "long",
      problem: { gridId },
      choose: { gap: 0 },
    });
    const look = async () =>
      (await api.data(`{ study(id: "${id}") { status choice { id status cost lowerBound } } }`)).study;
    const first = await until(async () => (await look()).choice.cost);
    // Only a solution from within the MIP can better the rounded relaxation.
    await until(async () => (await look()).choice.cost < first);
    const { problem } = await createSmallProblem(api);
    expect((await api.runStudy({ problem })).status).toBe("SUCCEEDED");
    const before = await look();
    expect([before.status, before.choice.status]).toEqual(["RUNNING", "RUNNING"]);
    expect(before.choice.lowerBound).toBeLessThan(1_230_475.37);

    await doomed.stop("SIGKILL");
    expect(doomed.output.stdout + doomed.output.stderr).not.toContain("interrupted");
    await until(async () => (await look()).choice.status === "QUEUED");
    work();
    await until(async () => (await look()).choice.status === "RUNNING");
    await api.data(`mutation { cancelStudy(id: "${id}") { id } }`);
    const { choice } = await look();
    expect([choice.status, choice.cost <= before.choice.cost]).toEqual(["CANCELLED", true]);
    const study = await api.runStudy(
      { problem: { gridId }, choose: { startFromId: choice.id, seconds: 1e-6 } },
      "totalCost",
    );
    expect(study.totalCost).toBeLessThan(choice.cost + 0.01);
    expect(study.totalCost).toBeGreaterThan(1_230_407.98);
  });
});
