import type { Logger } from "pino";
import type { SolverTasks } from "./solverThread.ts";
import { createThreadPool, ThreadError } from "./threadPool.ts";

export interface SolverPool {
  readonly threads: number;
  run<Name extends keyof SolverTasks>(
    name: Name,
    input: Omit<Parameters<SolverTasks[Name]>[0], "pulse">,
    signal?: AbortSignal,
  ): Promise<Awaited<ReturnType<SolverTasks[Name]>>>;
  keepWarm(): void;
  close(): Promise<void>;
}

const WATCH_INTERVAL_MS = 500;

/**
 * Solver threads under a watchdog. A solver call is synchronous and cannot be interrupted, so each thread bumps
 * a shared counter after every solve, and one whose counter stands still for too long is ended and replaced.
 */
export function createSolverPool(threads: number, timeoutSeconds: number, log: Logger): SolverPool {
  const pool = createThreadPool<SolverTasks>("threads/solverThread", threads, log);
  let lastPulseOfAny = 0;
  return {
    threads,
    async run(name, input, signal): Promise<never> {
      const pulse = new Int32Array(new SharedArrayBuffer(4));
      const ending = new AbortController();
      const passOn = (): void => ending.abort(signal?.reason);
      signal?.throwIfAborted();
      signal?.addEventListener("abort", passOn);
      let seen = 0;
      let seenAt = performance.now();
      const watchdog = setInterval(() => {
        const now = performance.now();
        const beats = Atomics.load(pulse, 0);
        if (beats !== seen) [seen, seenAt, lastPulseOfAny] = [beats, now, now];
        // A task that has not begun may be waiting its turn, so it is stuck only if every other is too.
        const stuck = seen > 0 ? now - seenAt : (now - Math.max(seenAt, lastPulseOfAny)) / 2;
        if (stuck > timeoutSeconds * 1000) {
          ending.abort(
            new ThreadError(`a solve took over ${timeoutSeconds} s (WINDFALL_SOLVE_TIMEOUT_SECONDS)`),
          );
        }
      }, WATCH_INTERVAL_MS);
      try {
        const task = { ...input, pulse } as Parameters<SolverTasks[typeof name]>[0];
        return (await pool.run(name, task, { signal: ending.signal })) as never;
      } finally {
        clearInterval(watchdog);
        signal?.removeEventListener("abort", passOn);
      }
    },
    keepWarm: () => pool.keepWarm(threads),
    close: () => pool.close(),
  };
}
