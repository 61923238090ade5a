import type { MessagePort } from "node:worker_threads";
import { convergence } from "../../estimators/convergence.ts";
import { estimateCost } from "../../estimators/estimateCost.ts";
import { orderAnalysis } from "../../estimators/orderAnalysis.ts";
import type { Simulator } from "../../estimators/simulator.ts";
import { slice } from "../../estimators/slice.ts";
import type { SurrogateDocument } from "../../formats/surrogateDocument.ts";
import type { Outcome } from "../../store/runStates.ts";
import { compileWindField } from "../../wind/compileWindField.ts";
import type { WindField } from "../../wind/windField.ts";
import { type ChunkRequest, createCachedSimulator, type SolveChunk } from "../runs/cachedSimulator.ts";
import type { AnalysisTask, RunTask, StudyResult, StudyTask } from "../runs/runTask.ts";
import { serveTasks } from "./serveTasks.ts";

export type FromRunThread = { id: number; request: ChunkRequest } | { plannedSolves: number };
export type ToRunThread = { id: number; bytes: Uint8Array };

interface RunInput {
  /** To the process's main thread, which holds the database. If a request fails there, it ends this thread. */
  port: MessagePort;
  fingerprint: string;
  windField: WindField;
  task: RunTask;
  startingPlanes: string | null;
  solveLimit: number;
}

async function compute(input: RunInput): Promise<Outcome> {
  const { port, fingerprint, windField, task } = input;
  const simulator = createCachedSimulator(fingerprint, compileWindField(windField), solveThrough(port));
  if (task.kind === "study") return computeStudy(simulator, task, input);
  return { result: toJson(await computeAnalysis(simulator, task)), warnings: [] };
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

async function computeStudy(simulator: Simulator, task: StudyTask, input: RunInput): Promise<Outcome> {
  const { surrogate, warnings, ...result } = await estimateCost(simulator, task.method, {
    screening: task.screening,
    startingPlanes: input.startingPlanes === null ? undefined : JSON.parse(input.startingPlanes),
    solveLimit: input.solveLimit,
    onPlan: (plannedSolves) => input.port.postMessage({ plannedSolves } satisfies FromRunThread),
  });
  const { expectedCost, expectedCostError, standardDeviation } = result;
  const validationError = result.validation.error;
  const document: SurrogateDocument = {
    format: "windfall-surrogate",
    version: 1,
    expectedCost,
    expectedCostError,
    validationError,
    surrogate,
    wind: input.windField,
  };
  return {
    result: toJson(result satisfies StudyResult),
    warnings,
    statistics: { expectedCost, expectedCostError, standardDeviation },
    surrogate: {
      kind: surrogate.kind,
      dimension: surrogate.dimension,
      validationError,
      document: toJson(document),
    },
  };
}

function computeAnalysis(simulator: Simulator, task: AnalysisTask): Promise<object> {
  switch (task.kind) {
    case "convergence":
      return convergence(simulator, task.input);
    case "orders":
      return orderAnalysis(simulator, task.input);
    case "slice":
      return slice(simulator, task.input);
  }
}

/** JSON would turn NaN into null without a word. */
function toJson(value: object): string {
  return JSON.stringify(value, (key, item) => {
    if (typeof item === "number" && !Number.isFinite(item)) throw new Error(`the result's ${key} is ${item}`);
    return item;
  });
}

const tasks = { compute };
export type RunTasks = typeof tasks;
export default serveTasks(tasks);
