import { hash } from "node:crypto";
import { buildDayModel } from "../../dispatch/dayModel.ts";
import { plannedSolves } from "../../estimators/plannedSolves.ts";
import { type FileContent, fileBytes } from "../../formats/fileContent.ts";
import { compileDocument, type Lookup, lookUp } from "../../formats/lookUp.ts";
import { parseMatpower } from "../../formats/matpower/parseMatpower.ts";
import type { Points } from "../../formats/points.ts";
import type { NewGrid } from "../../store/grids.ts";
import { KEY_BYTES } from "../../store/solves.ts";
import { compileWindField } from "../../wind/compileWindField.ts";
import type { WindField } from "../../wind/windField.ts";
import { distinctOffsets, pickRows, scenarioChunks } from "../cache/scenarioChunks.ts";
import { fingerprintOf, type LpSource, toDispatchProblem } from "../problem/lpSource.ts";
import type { StudyTask } from "../runs/runTask.ts";
import { windTasks } from "../wind/windTasks.ts";
import { serveTasks } from "./serveTasks.ts";

function readGrid(file: FileContent): Omit<NewGrid, "name"> {
  const source = new Uint8Array(fileBytes(file));
  const { grid, warnings } = parseMatpower(source);
  return {
    source,
    sha256: hash("sha256", source),
    document: JSON.stringify(grid),
    busCount: grid.buses.length,
    generatorCount: grid.generators.length,
    branchCount: grid.branches.length,
    demandMw: grid.buses.reduce((sum, bus) => sum + (bus.type === 4 ? 0 : bus.demandMw), 0),
    warnings,
  };
}

/** Refuses a problem that cannot be modelled, and returns the fingerprint of one that can. */
function checkProblem(source: Omit<LpSource, "fingerprint">): string {
  const problem = toDispatchProblem(source);
  buildDayModel(problem);
  return fingerprintOf(problem);
}

/** The keys of the solves that a study is known to ask for, in chunks, and how many more repeat one of them. */
function planKeys(input: {
  fingerprint: string;
  windField: WindField;
  task: StudyTask;
  startingPlanes: string | null;
  solveLimit: number;
}): { chunks: Uint8Array[]; repeats: number } {
  const { fingerprint, task, solveLimit } = input;
  const wind = compileWindField(input.windField);
  const startingPlanes = input.startingPlanes === null ? undefined : JSON.parse(input.startingPlanes);
  const chunks: Uint8Array[] = [];
  let repeats = 0;
  for (const { points, kind } of plannedSolves(task.method, wind, { ...task, startingPlanes, solveLimit })) {
    for (const chunk of scenarioChunks(fingerprint, wind, points, kind)) {
      const distinct = distinctOffsets(chunk);
      chunks.push(pickRows(chunk.keys, KEY_BYTES, distinct));
      repeats += chunk.count - distinct.length;
    }
  }
  return { chunks, repeats };
}

function lookUpMany(input: { document: string; lookup: Lookup; points: Points }): Float64Array {
  return lookUp(compileDocument(JSON.parse(input.document)), input.lookup, input.points);
}

const tasks = { readGrid, checkProblem, planKeys, lookUpMany, ...windTasks };
export type RequestTasks = typeof tasks;
export default serveTasks(tasks);
