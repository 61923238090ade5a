// npx tsx bench/store.ts [100000] [1000000]
// The store at 100,000 and at 1,000,000 solves of the size of `paper`'s, written by the statements that studies use.
import { randomBytes, randomUUID } from "node:crypto";
import { pino } from "pino";
import { median } from "../src/numerics/statistics/quantile.ts";
import { insertGrid } from "../src/store/catalogue/grids.ts";
import { openStore } from "../src/store/openStore.ts";
import { completeBatch, enqueueBatches, findBatch } from "../src/store/work/batches.ts";
import { stopRun } from "../src/store/work/runStates.ts";
import { insertRun } from "../src/store/work/runs.ts";
import { pageScenarios, recordScenarios } from "../src/store/work/scenarios.ts";
import { countStoredKeys, KEY_BYTES, readSolves } from "../src/store/work/solves.ts";
import { countStudies, listStudies } from "../src/store/work/studyLists.ts";
import { scratchDirectory } from "../tests/support/windfallProcess.ts";
import { chosenCases, show, target } from "./harness.ts";

const [STUDY_SOLVES, BATCH, WRITERS, LOOKED_UP] = [2000, 500, 3, 513];
const [XI_BYTES, WIND_BYTES, SOLUTION_BYTES] = [8 * 16, 8 * 72, 8 * (2 + 3 * 24 + 72)];

const sizes = chosenCases({ 100000: 100_000, 1000000: 1_000_000 });
const scratch = scratchDirectory();
const store = await openStore({ dataDir: scratch.path }, pino({ level: "warn" }));
const stored: { runId: string; keys: Buffer }[] = [];

/** All that a study of new solves asks of the database, with random bytes in place of the solving. */
async function storeStudy(gridId: string) {
  const texts = {
    problem: "{}",
    fingerprint: "",
    windField: "{}",
    method: "monteCarlo",
    task: "{}",
    version: "bench",
  };
  const absent = {
    notes: null,
    operatingDate: null,
    parentId: null,
    sourceModelId: null,
    startingPlanes: null,
    idempotencyKey: null,
    requestHash: null,
  };
  const study = { ...texts, ...absent, kind: "STUDY" as const, name: "bench", tags: ["bench"], gridId };
  const run = await insertRun(store, {
    run: { ...study, plannedSolves: STUDY_SOLVES },
    klModelIds: [],
    queue: "small-runs",
  });
  const runId = run?.id ?? "";
  const keys = randomBytes(STUDY_SOLVES * KEY_BYTES);
  const scenarios = { keys, xi: randomBytes(STUDY_SOLVES * XI_BYTES), repeats: new Uint8Array(STUDY_SOLVES) };
  await recordScenarios(store, runId, {
    ...scenarios,
    firstPosition: 0,
    validation: false,
    sampled: false,
    relaxed: false,
  });
  const batch = {
    runId,
    fingerprint: "",
    relaxed: false,
    count: BATCH,
    priority: 0,
    availableMw: randomBytes(BATCH * WIND_BYTES),
  };
  await enqueueBatches(
    store,
    Array.from({ length: STUDY_SOLVES / BATCH }, () => ({ ...batch, id: randomUUID() })),
  );
  for (let start = 0; start < STUDY_SOLVES; start += BATCH) {
    const [job] = await store.boss.fetch("solve-batches");
    await findBatch(store, job.id);
    const solves = {
      costs: new Float64Array(BATCH).map(Math.random),
      solutions: randomBytes(BATCH * SOLUTION_BYTES),
    };
    await completeBatch(store, job.id, {
      ...solves,
      keys: keys.subarray(start * KEY_BYTES, (start + BATCH) * KEY_BYTES),
    });
    await store.boss.complete("solve-batches", job.id);
  }
  await readSolves(store, keys, "cost");
  await stopRun(store, runId, { status: "CANCELLED" });
  stored.push({ runId, keys });
}

async function growTo(solves: number, gridId: string) {
  const start = performance.now();
  const studies = solves / STUDY_SOLVES - stored.length;
  let begun = 0;
  const write = async () => {
    while (begun++ < studies) await storeStudy(gridId);
  };
  await Promise.all(Array.from({ length: WRITERS }, write));
  const rate = (1000 * studies * STUDY_SOLVES) / (performance.now() - start);
  // So that the reads are not timed against the writes' leftovers.
  await store.pool.query("VACUUM ANALYZE");
  await store.pool.query("CHECKPOINT");
  const { rows } = await store.pool.query(
    "SELECT pg_total_relation_size('solves') + pg_total_relation_size('scenarios') AS bytes",
  );
  console.log(
    `Up to ${show(solves)} solves: ${show(rate)} solves/s stored, ${show(rows[0].bytes / solves)} bytes each`,
  );
}

const anyStudy = () => stored[Math.floor(Math.random() * stored.length)];
const scatteredKeys = () =>
  Buffer.concat(
    Array.from({ length: LOOKED_UP }, () => {
      const start = KEY_BYTES * Math.floor(Math.random() * STUDY_SOLVES);
      return anyStudy().keys.subarray(start, start + KEY_BYTES);
    }),
  );
const firstPage = { limit: 51, after: undefined };

const READS: Record<string, () => Promise<unknown>> = {
  "look up a stored study's 513 solves": () =>
    readSolves(store, anyStudy().keys.subarray(0, LOOKED_UP * KEY_BYTES), "solution"),
  "look up 513 solves scattered over the cache": () => readSolves(store, scatteredKeys(), "solution"),
  "look up 513 keys that miss": () => countStoredKeys(store, randomBytes(LOOKED_UP * KEY_BYTES)),
  "list 50 studies with their count": () =>
    Promise.all([
      listStudies(store, { tags: ["bench"] }, { by: null, direction: "desc" }, firstPage),
      countStudies(store, { tags: ["bench"] }),
    ]),
  "list 50 scenarios of a study": () => pageScenarios(store, [anyStudy().runId], null, firstPage),
};

async function timeReads() {
  const medians = [];
  for (const [name, read] of Object.entries(READS)) {
    const times = [];
    for (let i = 0; i < 300; i++) {
      const start = performance.now();
      await read();
      times.push(performance.now() - start);
    }
    medians.push(median(times));
    console.log(`    to ${name}: ${show(median(times))} ms`);
  }
  return medians;
}

try {
  const counts = { busCount: 0, generatorCount: 0, branchCount: 0, demandMw: 0 };
  const grid = await insertGrid(store, {
    ...counts,
    name: "bench",
    source: new Uint8Array(),
    format: "MATPOWER",
    reader: 2,
    hours: null,
    sha256: "",
    document: "{}",
    warnings: [],
  });
  const readsMs = [];
  for (const [, solves] of sizes) {
    await growTo(solves, grid.id);
    readsMs.push(await timeReads());
  }
  const [small, large] = readsMs;
  if (large) {
    const ratios = large.map((ms, i) => ms / small[i]);
    target(
      `each within 2× of its time in the smaller store (${ratios.map(show).join(", ")})`,
      Math.max(...ratios) <= 2,
    );
  }
} finally {
  await store.close();
  scratch.remove();
}
