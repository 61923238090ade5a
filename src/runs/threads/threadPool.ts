import type { MessagePort } from "node:worker_threads";
import type { Logger } from "pino";
import { Piscina } from "piscina";
import { UserError } from "../../userError.ts";
import type { TaskCall, TaskReply, Tasks } from "./serveTasks.ts";

export interface ThreadPool<T extends Tasks> {
  /** Aborting ends the task's thread, and rejects with the signal's reason. */
  run<Name extends keyof T & string>(
    name: Name,
    input: Parameters<T[Name]>[0],
    options?: { signal?: AbortSignal; transferList?: MessagePort[] },
  ): Promise<Awaited<ReturnType<T[Name]>>>;
  /** Starts threads ahead of their first task, and keeps that many. */
  keepWarm(threads: number): void;
  close(): Promise<void>;
}

/** A task threw, or its thread died. The message has no stack or path, so a study's `error` may quote it. */
export class ThreadError extends Error {
  override readonly name = "ThreadError";

  constructor(cause: unknown) {
    const [firstLine] = String(cause instanceof Error ? cause.message : cause).split("\n");
    super(firstLine.replace(/(file:\/\/|[A-Z]:\\|(?<![\w.)])\/)[^\s'"]+/g, "…"), { cause });
  }
}

// A thread beyond the warm ones ends after this long, which is the only way to give back its WebAssembly memory.
const IDLE_TIMEOUT_MS = 30_000;

// Node aborts the whole process if a thread is ended while it links an ES module for `require`, which is how piscina
// first tries to load one. With this flag piscina falls back to `import`, which can be interrupted.
const THREAD_FLAGS = ["--no-experimental-require-module"];

/** `module` is a path from `runs/`. Threads start with the first task, or with `keepWarm`. */
export function createThreadPool<T extends Tasks>(
  module: string,
  maxThreads: number,
  log: Logger,
): ThreadPool<T> {
  // Threads load the build, whether this module runs from there or from source.
  const filename = new URL(`../../../dist/runs/${module}.js`, import.meta.url).href;
  let pool: Piscina<TaskCall, TaskReply> | undefined;
  let closed = false;
  const start = (minThreads: number): Piscina<TaskCall, TaskReply> => {
    if (closed) throw new UserError("The server is shutting down", { code: "UNAVAILABLE" });
    if (pool) return pool;
    const started = new Piscina<TaskCall, TaskReply>({
      filename,
      execArgv: THREAD_FLAGS,
      minThreads,
      maxThreads,
      idleTimeout: IDLE_TIMEOUT_MS,
      atomics: "disabled",
      recordTiming: false,
    });
    // After a thread fails to start, piscina leaves its tasks waiting for ever. Ending the pool rejects them.
    started.on("error", (error: unknown) => {
      log.error({ err: error }, `a ${module} failed outside any task`);
      if (pool === started) pool = undefined;
      started.destroy().catch(() => {});
    });
    pool = started;
    return started;
  };
  return {
    async run(name, input, options = {}): Promise<never> {
      const reply = await start(0)
        .run({ name, input }, options as Parameters<Piscina["run"]>[1])
        .catch((error: unknown) => {
          throw options.signal?.aborted ? options.signal.reason : new ThreadError(error);
        });
      if ("refusal" in reply) throw new UserError(reply.refusal.message, reply.refusal.details);
      return reply.value as never;
    },
    keepWarm(threads: number): void {
      start(threads);
    },
    async close(): Promise<void> {
      closed = true;
      await pool?.destroy();
    },
  };
}
