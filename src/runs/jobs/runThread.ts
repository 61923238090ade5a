import type { MessagePort } from "node:worker_threads";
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
import { createCachedSimulator } from "./cachedSimulator.ts";
import type { Questions } from "./questions.ts";

export type FromRunThread =
  | { id: number; question: keyof Questions; input: unknown }
  | { plannedSolves: number }
  | { standing: Standing };
export type ToRunThread = { id: number; answer: unknown };

interface RunInput {
  /** To the process's main thread, which holds the database. If a request fails there, it ends this thread. */
  port: MessagePort;
  lp: LpSource;
  busHours: number;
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
  const solveChunk = ask("solveChunk");
  let solves = 0;
  const workbench: Workbench = {
    ...given,
    simulator: createCachedSimulator(
      { fingerprint: given.lp.fingerprint, penalties },
      compileField(given.windField),
      (chunk) => {
        solves += chunk.count;
        return solveChunk(chunk);
      },
    ),
    countSolves: () => solves,
    priceScenarios: ask("priceScenarios"),
    readDays: ask("readDays"),
    findStatistics: ask("findStatistics"),
    replan: (plannedSolves) => tell({ plannedSolves }),
    saveStanding: (standing) => tell({ standing }),
  };
  const kind = kindOf(task);
  return kind.result(await kind.compute(task, workbench), workbench, task);
}

function askThrough(port: MessagePort): <Name extends keyof Questions>(question: Name) => Questions[Name] {
  const waiting = new Map<number, (answer: unknown) => void>();
  let nextId = 0;
  port.on("message", ({ id, answer }: ToRunThread) => {
    waiting.get(id)?.(answer);
    waiting.delete(id);
  });
  return <Name extends keyof Questions>(question: Name) =>
    ((input: unknown) =>
      new Promise<unknown>((resolve) => {
        waiting.set(nextId, resolve);
        port.postMessage({ id: nextId++, question, input } satisfies FromRunThread);
      })) as Questions[Name];
}

const tasks = { compute };
export type RunTasks = typeof tasks;
export default serveTasks(tasks);
