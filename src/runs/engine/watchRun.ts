import type { Store } from "../../store/connection/store.ts";
import { findRuns, isFinished, type RunRow } from "../../store/work/runs.ts";

// In case a notification is lost.
const POLL_INTERVAL_MS = 5000;

/** A run now and after each change to it or to its choice, until it has finished or is gone. A slow reader skips to the latest state. */
export function watchRun(store: Store, id: string): AsyncIterableIterator<RunRow> {
  let stale = true;
  let ended = false;
  let wake = (): void => {};
  let last = "";
  let choiceId: string | null = null;
  const refresh = (): void => {
    stale = true;
    wake();
  };
  const onRun = (changedId: string): void => {
    if (changedId === id || changedId === choiceId) refresh();
  };
  const timer = setInterval(refresh, POLL_INTERVAL_MS);
  store.events.on("run", onRun).on("reset", refresh);

  // Not a generator, whose `return` would wait for the next change before it let go.
  const end = (): IteratorReturnResult<undefined> => {
    ended = true;
    clearInterval(timer);
    store.events.off("run", onRun).off("reset", refresh);
    wake();
    return { done: true, value: undefined };
  };
  return {
    async next(): Promise<IteratorResult<RunRow>> {
      while (!ended) {
        if (!stale) {
          await new Promise<void>((resolve) => {
            wake = resolve;
          });
          continue;
        }
        stale = false;
        // While the database is away the watch goes on, as the study will.
        const runs = await findRuns(store, [id]).catch(() => undefined);
        if (runs?.length === 0) break;
        if (!runs) continue;
        choiceId = runs[0].heldQueue === null ? null : runs[0].choiceId;
        if (choiceId) runs.push(...(await findRuns(store, [choiceId]).catch(() => [])));
        if (JSON.stringify(runs) === last) continue;
        last = JSON.stringify(runs);
        if (isFinished(runs[0])) end();
        return { done: false, value: runs[0] };
      }
      return end();
    },
    return: async () => end(),
    [Symbol.asyncIterator](): AsyncIterableIterator<RunRow> {
      return this;
    },
  };
}
