import type { MessagePort } from "node:worker_threads";
import type { PricedScenario, PricingTask } from "../../commitment/cuts/priceScenarios.ts";
import type { Penalties } from "../../dispatch/solution/solution.ts";
import type { LpSource } from "../../inputs/day/lpSource.ts";
import type { Standing } from "../../store/work/choices.ts";
import type { Outcome } from "../../store/work/runStates.ts";
import { compileField } from "../../uncertainty/field/compileField.ts";
import type { SourceField } from "../../uncertainty/field/sourceField.ts";
import type { Workbench } from "../engine/runKind.ts";
import type { RunTask } from "../engine/runTask.ts";
import { kindOf } from "../runKinds.ts";
import { serveTasks } from "../threads/serveTasks.ts";
import { type ChunkRequest, createCachedSimulator } from "./cachedSimulator.ts";

type Question = { chunk: ChunkRequest } | { pricing: PricingTask };
type Answer = Uint8Array | PricedScenario[];
export type FromRunThread = (Question & { id: number }) | { plannedSolves: number } | { standing: Standing };
export type ToRunThread = { id: number; answer: Answer };

interface RunInput {
  /** To the process's main thread, which holds the database. If a request fails there, it ends this thread. */
  port: MessagePort;
  lp: LpSource;
  checkpoint: string | null;
  penalties: Penalties;
  windField: SourceField;
  task: RunTask;
  startingPlanes: string | null;
  solveLimit: number;
}

async function compute({ port, penalties, task, ...given }: RunInput): Promise<Outcome> {
  const ask = askThrough(port);
  const tell = (message: FromRunThread): void => port.postMessage(message);
  const workbench: Workbench = {
    ...given,
    simulator: createCachedSimulator(
      { fingerprint: given.lp.fingerprint, penalties },
      compileField(given.windField),
      (chunk) => ask({ chunk }) as Promise<Uint8Array>,
    ),
    priceScenarios: (pricing) => ask({ pricing }) as Promise<PricedScenario[]>,
    replan: (plannedSolves) => tell({ plannedSolves }),
    saveStanding: (standing) => tell({ standing }),
  };
  const kind = kindOf(task);
  return kind.result(await kind.compute(task, workbench), workbench, task);
}

function askThrough(port: MessagePort): (question: Question) => Promise<Answer> {
  const waiting = new Map<number, (answer: Answer) => void>();
  let nextId = 0;
  port.on("message", ({ id, answer }: ToRunThread) => {
    waiting.get(id)?.(answer);
    waiting.delete(id);
  });
  return (question) =>
    new Promise((resolve) => {
      waiting.set(nextId, resolve);
      port.postMessage({ id: nextId++, ...question } satisfies FromRunThread);
    });
}

const tasks = { compute };
export type RunTasks = typeof tasks;
export default serveTasks(tasks);
