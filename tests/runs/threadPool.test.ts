import { pino } from "pino";
import { expect, it } from "vitest";
import { createThreadPool } from "../../src/runs/threads/threadPool.ts";

it("rejects every waiting task when its threads cannot start, again and again", async () => {
  const pool = createThreadPool<{ task(input: null): null }>("noSuchThread", 1, pino({ level: "silent" }));
  pool.keepWarm(1);
  for (let round = 0; round < 2; round++) {
    const outcomes = await Promise.allSettled([1, 2, 3].map(() => pool.run("task", null)));
    expect(outcomes).toMatchObject(
      new Array(3).fill({ status: "rejected", reason: { name: "ThreadError" } }),
    );
  }
  await pool.close();
});

it("loads a thread's module by import, as Node aborts if a thread is ended within require", async () => {
  const pool = createThreadPool<{ how(input: null): string }>(
    "../../tests/runs/loadingThread",
    1,
    pino({ level: "silent" }),
  );
  expect(await pool.run("how", null)).toBe("import");
  await pool.close();
});
