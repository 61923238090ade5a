import type { Logger } from "pino";
import type { PackedSolves } from "../../store/work/solves.ts";
import type { SolverTasks } from "./solverThread.ts";
import { createThreadPool, ThreadError } from "./threadPool.ts";
import { createTurns } from "./turns.ts";

type TaskName = keyof SolverTasks;
type Input<Name extends TaskName> = Omit<Parameters<SolverTasks[Name]>[0], "pulse" | "giveWay">;
type Output<Name extends TaskName> = Awaited<ReturnType<SolverTasks[Name]>>;

export interface SolverPool {
  readonly threads: number;
  /** Takes the first thread that ends a solve. */
  run<Name extends Exclude<TaskName, "solveBatch" | "readDays">>(
    name: Name,
    input: Input<Name>,
    signal?: AbortSignal,
  ): Promise<Output<Name>>;
  /** Between two solves it gives way to any other task, and ends if `signal` is aborted. */
  solveBatch(batch: Input<"solveBatch">, signal?: AbortSignal): Promise<PackedSolves>;
  /** It gives way and ends as a batch does. */
  readDays(days: Input<"readDays">, signal?: AbortSignal): Promise<Output<"readDays">>;
  keepWarm(): void;
  close(): Promise<void>;
}

/** No request waits for these, so they go after any other. */
const BACKGROUND_TASKS: TaskName[] = ["solveBatch", "readDays", "priceScenarios"];
const WATCH_INTERVAL_MS = 250;
// Ending a thread loses its warm problems, so an aborted task gets this long to return by itself.
const ABORT_GRACE_MS = 2000;

/**
 * Solver threads under a watchdog. A solver call is synchronous and cannot be interrupted, so each thread bumps
 * a shared counter after every solve, and one whose counter stands still for too long is ended and replaced.
 */
export function createSolverPool(threads: number, timeoutSeconds: number, log: Logger): SolverPool {
  const pool = createThreadPool<SolverTasks>("threads/solverThread", threads, log);
  const turns = createTurns(threads);

  async function runInTurn<Name extends TaskName>(
    name: Name,
    input: Input<Name>,
    signal: AbortSignal = new AbortController().signal,
  ): Promise<Output<Name>> {
    const [pulse, giveWay] = [sharedCounter(), sharedCounter()];
    const askToPause = (): void => void Atomics.store(giveWay, 0, 1);
    const endTurn = await turns.take(signal, BACKGROUND_TASKS.includes(name) ? askToPause : undefined);
    const ending = new AbortController();
    let seen = 0;
    let seenAt = performance.now();
    let wantedAt = seenAt;
    const watchdog = setInterval(() => {
      const now = performance.now();
      const beats = Atomics.load(pulse, 0);
      if (beats !== seen) [seen, seenAt] = [beats, now];
      if (!signal.aborted) wantedAt = now;
      if (now - wantedAt > ABORT_GRACE_MS) ending.abort(signal.reason);
      // A task that has not begun may be waiting for its thread to start.
      if (now - seenAt > (seen > 0 ? 1 : 2) * timeoutSeconds * 1000) {
        ending.abort(
          new ThreadError(`a solve took over ${timeoutSeconds} s (WINDFALL_SOLVE_TIMEOUT_SECONDS)`),
        );
      }
    }, WATCH_INTERVAL_MS);
    signal.addEventListener("abort", askToPause);
    try {
      signal.throwIfAborted();
      const task = { ...input, pulse, giveWay } as Parameters<SolverTasks[Name]>[0];
      return await pool.run(name, task, { signal: ending.signal });
    } finally {
      clearInterval(watchdog);
      signal.removeEventListener("abort", askToPause);
      endTurn();
    }
  }

  return {
    threads,
    run: runInTurn,
    async solveBatch(batch, signal): Promise<PackedSolves> {
      const scenarioBytes = batch.availableMw.length / batch.count;
      const parts: PackedSolves[] = [];
      for (let done = 0; done < batch.count; done += parts[parts.length - 1].costs.length) {
        const availableMw = batch.availableMw.subarray(done * scenarioBytes);
        parts.push(
          await runInTurn("solveBatch", { ...batch, count: batch.count - done, availableMw }, signal),
        );
      }
      if (parts.length === 1) return parts[0];
      return {
        keys: Buffer.concat(parts.map(({ keys }) => keys)),
        costs: Float64Array.from(parts.flatMap(({ costs }) => [...costs])),
        solutions: Buffer.concat(parts.map(({ solutions }) => solutions)),
      };
    },
    async readDays({ lp, days }, signal): Promise<Output<"readDays">> {
      let { readings, sums } = await runInTurn("readDays", { lp, days }, signal);
      while (readings.length < days.length) {
        const rest = await runInTurn("readDays", { lp, days: days.slice(readings.length), sums }, signal);
        [readings, sums] = [[...readings, ...rest.readings], rest.sums];
      }
      return { readings, sums };
    },
    keepWarm: () => pool.keepWarm(threads),
    close: () => pool.close(),
  };
}

function sharedCounter(): Int32Array {
  return new Int32Array(new SharedArrayBuffer(4));
}
