import type { MessagePort } from "node:worker_threads";
import type { Penalties } from "../../dispatch/solution/solution.ts";
import type { Outcome } from "../../store/work/runStates.ts";
import { compileField } from "../../uncertainty/field/compileField.ts";
import type { SourceField } from "../../uncertainty/field/sourceField.ts";
import type { Workbench } from "../engine/runKind.ts";
import type { RunTask } from "../engine/runTask.ts";
import { kindOf } from "../runKinds.ts";
import { serveTasks } from "../threads/serveTasks.ts";
import { type ChunkRequest, createCachedSimulator, type SolveChunk } from "./cachedSimulator.ts";

export type FromRunThread = { id: number; request: ChunkRequest } | { plannedSolves: number };
export type ToRunThread = { id: number; bytes: Uint8Array };

interface RunInput {
  /** To the process's main thread, which holds the database. If a request fails there, it ends this thread. */
  port: MessagePort;
  fingerprint: string;
  penalties: Penalties;
  windField: SourceField;
  task: RunTask;
  startingPlanes: string | null;
  solveLimit: number;
}

async function compute({ port, fingerprint, penalties, task, ...given }: RunInput): Promise<Outcome> {
  const workbench: Workbench = {
    ...given,
    simulator: createCachedSimulator(
      { fingerprint, penalties },
      compileField(given.windField),
      solveThrough(port),
    ),
    replan: (plannedSolves) => port.postMessage({ plannedSolves } satisfies FromRunThread),
  };
  const kind = kindOf(task);
  return kind.result(await kind.compute(task, workbench), workbench);
}

function solveThrough(port: MessagePort): SolveChunk {
  const waiting = new Map<number, (bytes: Uint8Array) => void>();
  let nextId = 0;
  port.on("message", ({ id, bytes }: ToRunThread) => {
    waiting.get(id)?.(bytes);
    waiting.delete(id);
  });
  return (request) =>
    new Promise((resolve) => {
      waiting.set(nextId, resolve);
      port.postMessage({ id: nextId++, request } satisfies FromRunThread);
    });
}

const tasks = { compute };
export type RunTasks = typeof tasks;
export default serveTasks(tasks);
