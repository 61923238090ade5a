import type { Store } from "../../store/connection/store.ts";
import { findRuns, isFinished, type RunRow } from "../../store/work/runs.ts";

// In case a notification is lost.
const POLL_INTERVAL_MS = 5000;

/** A run now and after each change to it or to its choice. */
export function watchRun(store: Store, id: string): AsyncIterableIterator<RunRow> {
  return watch<RunRow>(store, id, async () => {
    const [run] = await findRuns(store, [id]);
    return run?.heldQueue && run.choiceId ? [run, ...(await findRuns(store, [run.choiceId]))] : run && [run];
  });
}

/**
 * A row now and after each change, until it has finished or is gone. `read` gives it, and then any others whose changes
 * count as its own. A slow reader skips to the latest state.
 */
export function watch<Row extends Pick<RunRow, "status">>(
  store: Store,
  id: string,
  read: () => Promise<[Row, ...{ id: string }[]] | undefined>,
): AsyncIterableIterator<Row> {
  let stale = true;
  let ended = false;
  let wake = (): void => {};
  let last = "";
  let others: { id: string }[] = [];
  const refresh = (): void => {
    stale = true;
    wake();
  };
  const onRun = (changedId: string): void => {
    if (changedId === id || others.some((other) => other.id === changedId)) refresh();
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
    async next(): Promise<IteratorResult<Row>> {
      while (!ended) {
        if (!stale) {
          await new Promise<void>((resolve) => {
            wake = resolve;
          });
          continue;
        }
        stale = false;
        // While the database is away the watch goes on, as the study will.
        const rows = await read().catch(() => null);
        if (rows === undefined) break;
        if (rows === null || JSON.stringify(rows) === last) continue;
        last = JSON.stringify(rows);
        [, ...others] = rows;
        if (isFinished(rows[0])) end();
        return { done: false, value: rows[0] };
      }
      return end();
    },
    return: async () => end(),
    [Symbol.asyncIterator](): AsyncIterableIterator<Row> {
      return this;
    },
  };
}
