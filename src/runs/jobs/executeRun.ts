import { MessageChannel } from "node:worker_threads";
import { loadDay, prepareLp } from "../../inputs/problem/prepareLp.ts";
import { outageOf } from "../../store/postgres/outage.ts";
import { findCheckpoints } from "../../store/work/choices.ts";
import { type Job, RUN_ATTEMPTS } from "../../store/work/jobs.ts";
import { beginRun, stopRun, succeedRun } from "../../store/work/runStates.ts";
import { findRuns, findStartingPlanes } from "../../store/work/runs.ts";
import { UserError } from "../../userError.ts";
import { VERSION } from "../../version.ts";
import type { Runtime } from "../engine/runtime.ts";
import { ThreadError, type ThreadPool } from "../threads/threadPool.ts";
import { createBatchWatcher } from "./batchWatcher.ts";
import { createProgressWriter } from "./progressWriter.ts";
import { createAnswers } from "./questions.ts";
import type { FromRunThread, RunTasks, ToRunThread } from "./runThread.ts";

// A fault in the estimator's own thread is likely to come again, unlike a restart.
const THREAD_ATTEMPTS = 3;

/**
 * One attempt at a run's job. A run is a deterministic function of its inputs and the cache, so an attempt that is cut
 * short needs no repair: it throws, the job is tried again, and that attempt finds the finished solves in the cache.
 */
export async function executeRun(runtime: Runtime, threads: ThreadPool<RunTasks>, job: Job): Promise<void> {
  const { store } = runtime;
  const log = runtime.log.child({ runId: job.id, attempt: job.attempt });
  const ending = new AbortController();
  const onStopped = (id: string): void => {
    if (id === job.id) ending.abort(new UserError("The run was stopped"));
  };
  const onLost = (): void => ending.abort(job.signal.reason);
  store.events.on("stopped", onStopped);
  job.signal.addEventListener("abort", onLost);
  try {
    job.signal.throwIfAborted();
    if (!(await beginRun(store, job.id, VERSION))) return;
    log.info("run started");
    if (await attemptRun(runtime, threads, job.id, ending)) log.info("run succeeded");
  } catch (error) {
    const cause = job.signal.aborted ? undefined : finalCause(error, job.attempt);
    if (cause === undefined) {
      log.warn({ err: job.signal.aborted ? undefined : error }, "run interrupted; it will be tried again");
      throw error;
    }
    if (await stopRun(store, job.id, { status: "FAILED", error: cause })) {
      log.warn({ cause, err: error instanceof UserError ? undefined : error }, "run failed");
    }
  } finally {
    store.events.off("stopped", onStopped);
    job.signal.removeEventListener("abort", onLost);
    ending.abort();
  }
}

/** What to tell the user, or undefined if another attempt may do better. */
function finalCause(error: unknown, attempt: number): string | undefined {
  if (outageOf(error)) return undefined;
  if (error instanceof UserError && error.details.code !== "UNAVAILABLE") return error.message;
  if (error instanceof ThreadError && attempt >= THREAD_ATTEMPTS)
    return `It failed ${attempt} times: ${error.message}`;
  if (attempt >= RUN_ATTEMPTS) return `It was interrupted ${attempt} times; the worker's log has the cause`;
  return undefined;
}

async function attemptRun(
  runtime: Runtime,
  threads: ThreadPool<RunTasks>,
  runId: string,
  ending: AbortController,
): Promise<boolean> {
  const { store, limits } = runtime;
  const { signal } = ending;
  const [[run], day, startingPlanes] = await Promise.all([
    findRuns(store, [runId]),
    loadDay(store, runId, "id"),
    findStartingPlanes(store, runId),
  ]);
  const [saved] = run.kind === "CHOICE" ? await findCheckpoints(store, [runId]) : [];
  const lp = await prepareLp(runtime, day.problem);
  const fail = (error: unknown): void => ending.abort(error);
  const progress = createProgressWriter(store, runId, run.plannedSolves);
  const batches = createBatchWatcher(store, fail);
  const answers = createAnswers(runtime, { runId, lp, progress, batches, signal }, run.kind !== "STUDY");

  const { port1: port, port2: threadPort } = new MessageChannel();
  port.on("message", (message: FromRunThread) => {
    if ("plannedSolves" in message) return progress.plan(message.plannedSolves);
    if ("standing" in message) return progress.stand(message.standing);
    answers[message.question](message.input as never).then(
      (answer) => port.postMessage({ id: message.id, answer } satisfies ToRunThread),
      fail,
    );
  });
  try {
    const outcome = await threads.run(
      "compute",
      {
        port: threadPort,
        lp: { fingerprint: lp.fingerprint, gridDocument: lp.gridDocument, problem: lp.problem },
        checkpoint: saved?.checkpoint ?? null,
        busHours: lp.busHours,
        penalties: lp.penalties,
        windField: day.windField,
        task: JSON.parse(run.task),
        startingPlanes,
        solveLimit: limits.solves,
      },
      { signal, transferList: [threadPort] },
    );
    // A choice's own LP has every unit on, so neither its fingerprint nor what is amiss with it is of any account.
    const { fingerprint, warnings = [] } =
      run.kind === "CHOICE" ? { fingerprint: undefined, warnings: day.problem.warnings } : lp;
    return await succeedRun(store, runId, progress.progress, {
      ...outcome,
      fingerprint,
      warnings: [...warnings, ...outcome.warnings],
    });
  } finally {
    progress.stop();
    batches.stop();
    port.close();
  }
}
