import { setTimeout as sleep } from "node:timers/promises";
import { expect, it } from "vitest";
import { createTurns } from "../../src/runs/threads/turns.ts";
import { queryOnce } from "../support/database.ts";
import { createSmallProblem } from "../support/smallProblem.ts";
import { until } from "../support/windfallProcess.ts";
import { expectUndisturbed, setUp, start, undisturbed, useUndisturbedStudy } from "./faultRig.ts";

useUndisturbedStudy();

it("gives a free thread to a single solve before any batch, and forgets a claim that is withdrawn", async () => {
  const turns = createTurns(1);
  const [kept, withdrawn] = [new AbortController(), new AbortController()];
  const order: string[] = [];
  const free = await turns.take(kept.signal, () => order.push("asked to pause"));
  const claim = (name: string, signal: AbortSignal, pause?: () => void) =>
    turns.take(signal, pause).then(
      (end) => order.push(name) && end(),
      () => order.push(`no ${name}`),
    );
  const claims = [
    claim("cancelled batch", withdrawn.signal, () => {}),
    claim("batch", kept.signal, () => {}),
    claim("solve", kept.signal),
  ];
  withdrawn.abort();
  free();
  await Promise.all(claims);
  expect(order).toEqual(["asked to pause", "no cancelled batch", "solve", "batch"]);
});

it("holds up neither solveDispatch nor cancelStudy for more than the solve in hand", async (context) => {
  const test = setUp(context);
  const url = await test.database();
  const api = await test.spawn(["serve"], { DATABASE_URL: url }, "step", 10).client();
  const { problem } = await createSmallProblem(api);
  const first = await start(api);
  await until(() => test.begun() === 1);

  // Each step is the end of one solve, or the opening of a problem. The batch has hundreds to go.
  let answered = false;
  const query = "mutation ($problem: ProblemInput!) { solveDispatch(problem: $problem) { cost } }";
  const solved = api.data(query, { problem }).then(() => {
    answered = true;
  });
  for (let steps = 1; !answered; steps++) {
    expect(steps).toBeLessThan(150);
    await Promise.race([solved, sleep(300)]);
    test.allow(steps);
  }
  await queryOnce(url, "DELETE FROM solves");

  await api.data(`mutation { cancelStudy(id: "${first}") { id } }`);
  await until(
    async () => (await queryOnce(url, "SELECT FROM pgboss.job WHERE state <= 'active'")).length === 0,
  );
  expect(await queryOnce(url, "SELECT FROM solves")).toEqual([]);

  // A study whose batches are cut into parts comes out as any other.
  test.release();
  const second = await start(api);
  await until(async () => {
    await api.data(query, { problem: { ...problem, shedPenalty: 1000 + Math.random() } });
    return (await api.data(`{ study(id: "${second}") { finishedAt } }`)).study.finishedAt;
  });
  await queryOnce(url, "DELETE FROM solves WHERE details IS NOT NULL");
  expect(await expectUndisturbed(api, second, url)).toEqual(undisturbed.solves);
});
