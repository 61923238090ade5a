import { findUnfinishedBacktests } from "../../store/backtests/backtests.ts";
import { outageOf } from "../../store/postgres/outage.ts";
import { UserError } from "../../userError.ts";
import type { Runtime } from "../engine/runtime.ts";
import { stepBacktest } from "./stepBacktest.ts";
import { stopBacktest } from "./stopBacktest.ts";

const POLL_INTERVAL_MS = 1000;
const STEP_ATTEMPTS = 5;

/**
 * Makes this process take the steps of backtests, one at a time and in turn. A backtest has no job, so while it waits
 * for a day it holds nothing. The function that this returns stops it after the step in hand.
 */
export function advanceBacktests(runtime: Runtime): () => Promise<void> {
  const { store, log } = runtime;
  const failures = new Map<string, number>();
  let awaited = new Set<string | null>();
  let [isStopped, isStale] = [false, false];
  let wake = (): void => {};
  const onRun = (id: string): void => {
    if (!awaited.has(id)) return;
    isStale = true;
    wake();
  };

  async function step(id: string): Promise<boolean> {
    try {
      const stepped = await stepBacktest(runtime, id);
      failures.delete(id);
      return stepped;
    } catch (error) {
      if (outageOf(error) || isStopped) throw error;
      const isUsers = error instanceof UserError;
      log.warn({ backtestId: id, err: error }, "a backtest's step failed");
      failures.set(id, (failures.get(id) ?? 0) + 1);
      const mayPass = !isUsers || ["UNAVAILABLE", "CONFLICT"].includes(error.details.code);
      if (mayPass && (failures.get(id) ?? 0) < STEP_ATTEMPTS) return false;
      failures.delete(id);
      const cause = isUsers
        ? error.message
        : `It failed ${STEP_ATTEMPTS} times; the worker's log has the cause`;
      await stopBacktest(store, id, { status: "FAILED", error: cause });
      return false;
    }
  }

  async function stepEach(): Promise<void> {
    const backtests = await findUnfinishedBacktests(store);
    awaited = new Set(backtests.map(({ awaitedId }) => awaitedId));
    for (const { id, awaitedId } of backtests)
      if (!isStopped && !awaitedId && (await step(id))) isStale = true;
  }

  async function loop(): Promise<void> {
    while (!isStopped) {
      isStale = false;
      await stepEach().catch((error: Error) => log.warn(`could not advance backtests: ${error.message}`));
      if (isStale || isStopped) continue;
      await new Promise<void>((resolve) => {
        const timer = setTimeout(resolve, POLL_INTERVAL_MS);
        wake = () => {
          clearTimeout(timer);
          resolve();
        };
      });
    }
  }

  store.events.on("run", onRun);
  const ended = loop();
  return () => {
    isStopped = true;
    store.events.off("run", onRun);
    wake();
    return ended;
  };
}
