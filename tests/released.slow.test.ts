import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { makeWorkersSeem } from "../scripts/release/heartbeats.ts";
import { listReleases } from "../scripts/release/releaseFiles.ts";
import { queryOnce } from "./support/database.ts";
import { nearly, readAnswers, restoreRelease } from "./support/restoreRelease.ts";
import { startTestServer, type TestServer } from "./support/testServer.ts";

describe.each(listReleases())("a worker, on what release %s stored,", (release) => {
  const { queued } = readAnswers(release);
  let database: Awaited<ReturnType<typeof restoreRelease>>;
  let api: TestServer;
  let unfinished: { id: string; kind: string }[];
  beforeAll(async () => {
    database = await restoreRelease(release);
    api = await startTestServer(database.url, {}, { work: false });
    unfinished = await queryOnce(
      database.url,
      `SELECT id, CASE kind WHEN 'CHOICE' THEN 'commitmentChoice' ELSE lower(kind::text) END AS kind
       FROM runs WHERE finished_at IS NULL UNION ALL SELECT id, 'backtest' FROM backtests WHERE finished_at IS NULL`,
    );
    await api.close();
    await queryOnce(database.url, makeWorkersSeem("dead"));
    api = await startTestServer(database.url);
  });
  afterAll(async () => {
    await api?.close();
    await database?.drop();
  });

  it("finishes what was queued or running", async () => {
    for (const { id, kind } of unfinished)
      expect(await api.finished(id, "", kind), kind).toMatchObject({ status: "SUCCEEDED" });
    const [resumed, original] = await Promise.all(
      [queued.id, queued.sameAs].map((id) => api.finished(id, "expectedCost")),
    );
    expect(unfinished).toContainEqual({ id: queued.id, kind: "study" });
    expect(resumed.expectedCost).toEqual(nearly(original.expectedCost));
  });

  it("finds the solves of a rerun, under the same problem", async () => {
    const { id } = await api.mutate("rerunStudy", "RerunStudyInput", { studyId: queued.sameAs });
    expect(await api.finished(id, "solves { solved }")).toMatchObject({
      status: "SUCCEEDED",
      solves: { solved: 0 },
    });
    const stored = await queryOnce(
      database.url,
      `SELECT DISTINCT fingerprint, problem, wind_field FROM runs WHERE id IN ('${id}', '${queued.sameAs}')`,
    );
    expect(stored).toHaveLength(1);
  });
});
