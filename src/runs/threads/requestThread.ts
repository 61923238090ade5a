import type { Method, Screening } from "../../estimators/design/method.ts";
import { plannedSolves } from "../../estimators/plannedSolves.ts";
import type { CompiledSurrogate } from "../../estimators/surrogates/surrogate.ts";
import { compileDocument, type Lookup, lookUp } from "../../formats/surrogate/lookUp.ts";
import type { Points } from "../../formats/surrogate/points.ts";
import { inputTasks } from "../../inputs/tasks/inputTasks.ts";
import { KEY_BYTES } from "../../store/work/solves.ts";
import { compileField } from "../../uncertainty/field/compileField.ts";
import type { SourceField } from "../../uncertainty/field/sourceField.ts";
import { distinctOffsets, pickRows, scenarioChunks } from "../cache/scenarioChunks.ts";
import { serveTasks } from "./serveTasks.ts";

/** The keys of the solves that a study is known to ask for, in chunks, and how many more repeat one of them. */
function planKeys(input: {
  fingerprint: string;
  windField: SourceField;
  task: { method: Method; screening?: Screening };
  startingPlanes: string | null;
  solveLimit: number;
  mostPoints: number;
}): { chunks: Uint8Array[]; repeats: number } {
  const { fingerprint, task, solveLimit, mostPoints } = input;
  const wind = compileField(input.windField);
  const startingPlanes = input.startingPlanes === null ? undefined : JSON.parse(input.startingPlanes);
  const chunks: Uint8Array[] = [];
  let repeats = 0;
  for (const { points, kind } of plannedSolves(task.method, wind, {
    ...task,
    startingPlanes,
    solveLimit,
    mostPoints,
  })) {
    for (const chunk of scenarioChunks(fingerprint, wind, points, kind)) {
      const distinct = distinctOffsets(chunk);
      chunks.push(pickRows(chunk.keys, KEY_BYTES, distinct));
      repeats += chunk.count - distinct.length;
    }
  }
  return { chunks, repeats };
}

/** Lookups by MW take a while to prepare, and callers come again and again for the same surrogate. */
let last: { id: string; compiled: CompiledSurrogate } | undefined;

function lookUpMany(input: { id: string; document: string; lookup: Lookup; points: Points }): Float64Array {
  if (last?.id !== input.id) last = { id: input.id, compiled: compileDocument(JSON.parse(input.document)) };
  return lookUp(last.compiled, input.lookup, input.points);
}

const tasks = { planKeys, lookUpMany, ...inputTasks };
export type RequestTasks = typeof tasks;
export default serveTasks(tasks);
