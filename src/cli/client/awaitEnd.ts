import { setTimeout as sleep } from "node:timers/promises";
import { UserError } from "../../userError.ts";
import type { Client } from "./client.ts";

const MAX_POLL_INTERVAL_MS = { Study: 250, Backtest: 1000 };
// Work outlives a restart of its server or database, so its watcher does too.
const OUTAGE_PATIENCE_MS = 120_000;

/** Shows a study's or a backtest's `fields` until it has ended. Aborting `signal` cancels it. */
export async function awaitEnd<Progress extends { status: string }>(
  client: Client,
  { kind, id, fields }: { kind: "Study" | "Backtest"; id: string; fields: string },
  signal: AbortSignal,
  show: (progress: Progress) => void,
): Promise<void> {
  const noun = kind.toLowerCase();
  let answeredAt = performance.now();
  for (let interval = 10; ; interval = Math.min(MAX_POLL_INTERVAL_MS[kind], interval * 1.3)) {
    if (signal.aborted) await client(`mutation ($id: ID!) { cancel${kind}(id: $id) { id } }`, { id });
    const reply = await client<Record<string, Progress | null>>(
      `query ($id: ID!) { ${noun}(id: $id) { status ${fields} } }`,
      { id },
    ).catch((error: unknown) => {
      const isOutage = error instanceof UserError && error.details.code === "UNAVAILABLE";
      if (!isOutage || performance.now() - answeredAt > OUTAGE_PATIENCE_MS) throw error;
    });
    if (reply) {
      const progress = reply[noun];
      if (!progress) throw new UserError(`The ${noun} was deleted`);
      answeredAt = performance.now();
      show(progress);
      if (progress.status !== "QUEUED" && progress.status !== "RUNNING") return;
    }
    await sleep(interval);
  }
}
