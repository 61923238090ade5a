import type { Store } from "../../store/connection/store.ts";
import { findOpenBatches } from "../../store/work/batches.ts";
import { BATCH_ATTEMPTS } from "../../store/work/jobs.ts";
import { UserError } from "../../userError.ts";

export interface BatchWatcher {
  /** Runs `enqueue`, and resolves when all its batches are done, calling `onDone` as each is. */
  watch(ids: string[], enqueue: () => Promise<void>, onDone: (index: number) => void): Promise<void>;
  stop(): void;
}

const POLL_INTERVAL_MS = 1000;

/** Learns of finished batches by notification, and by polling, as a notification can be lost. */
export function createBatchWatcher(store: Store, fail: (error: unknown) => void): BatchWatcher {
  const waiting = new Map<string, { stored: boolean; resolve(): void }>();
  const finish = (id: string): void => {
    waiting.get(id)?.resolve();
    waiting.delete(id);
  };
  const poll = async (): Promise<void> => {
    // A batch that is not stored yet would look as if it were done.
    const ids = [...waiting].filter(([, batch]) => batch.stored).map(([id]) => id);
    if (ids.length === 0) return;
    const open = await findOpenBatches(store, ids);
    if (open.some((batch) => batch.abandoned)) {
      throw new UserError(
        `A batch of solves failed ${BATCH_ATTEMPTS} times: its worker stopped before it was done`,
      );
    }
    const openIds = new Set(open.map((batch) => batch.id));
    for (const id of ids) if (!openIds.has(id)) finish(id);
  };
  const timer = setInterval(() => poll().catch(fail), POLL_INTERVAL_MS);
  store.events.on("batch", finish);

  return {
    async watch(ids, enqueue, onDone): Promise<void> {
      const done = ids.map((id, index) =>
        new Promise<void>((resolve) => waiting.set(id, { stored: false, resolve })).then(() => onDone(index)),
      );
      await enqueue();
      for (const batch of ids.map((id) => waiting.get(id))) if (batch) batch.stored = true;
      await Promise.all(done);
    },
    stop(): void {
      clearInterval(timer);
      store.events.off("batch", finish);
    },
  };
}
