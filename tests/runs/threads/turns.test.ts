import { expect, it } from "vitest";
import { createTurns } from "../../../src/runs/threads/turns.ts";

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
