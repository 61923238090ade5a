import { expect, it } from "vitest";
import { runtimeFor } from "../../../src/api/process/runtimeFor.ts";
import type { Runtime } from "../../../src/runs/engine/runtime.ts";

const run = async () => "done";
const runtime = {
  solvers: { run, solveBatch: run, readDays: run },
  requestThreads: { run },
} as unknown as Runtime;
const FORBIDDEN = {
  details: { code: "FORBIDDEN" },
  message: expect.stringContaining("needs a read-write key"),
};

/** With ten modes, and a year of days that are each a date and 24 speeds. */
const sites = (count: number) =>
  new Array(count).fill({ expansion: { modes: new Array(10) }, days: new Uint8Array(365 * 25 * 8) });

it("gives a read key no solver, and no work that is not listed for it", async () => {
  const { solvers, requestThreads } = runtimeFor(runtime, "READ");
  for (const work of [
    () => solvers.run("assertFeasible", {} as never),
    () => solvers.solveBatch({} as never),
    () => solvers.readDays({} as never),
    () => requestThreads.run("fitHistories", {} as never),
  ])
    await expect(work()).rejects.toMatchObject(FORBIDDEN);
});

it("lets a read key measure the dependence of 30 sites, but not twice in one operation, nor of 100", async () => {
  const measure = ({ requestThreads }: Runtime, count: number) =>
    requestThreads.run("siteDependence", sites(count));
  const operation = runtimeFor(runtime, "READ");
  expect(await measure(operation, 30)).toBe("done");
  await expect(measure(operation, 30)).rejects.toMatchObject(FORBIDDEN);
  await expect(measure(runtimeFor(runtime, "READ"), 100)).rejects.toMatchObject(FORBIDDEN);
  expect(await measure(runtimeFor(runtime, "WRITE"), 100)).toBe("done");
});

it("lets a read key preview a large file, but not again and again in one operation", async () => {
  const { requestThreads } = runtimeFor(runtime, "READ");
  const input = { file: { text: "x".repeat(40_000_000) } };
  const preview = () => requestThreads.run("previewSeriesFile", input as never);
  expect([await preview(), await preview(), await preview()]).toEqual(["done", "done", "done"]);
  await expect(preview()).rejects.toMatchObject(FORBIDDEN);
});
