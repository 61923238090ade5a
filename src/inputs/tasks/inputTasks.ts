import { hash } from "node:crypto";
import { buildDayModel } from "../../dispatch/model/dayModel.ts";
import { type FileContent, fileBytes } from "../../formats/bytes/fileContent.ts";
import { parseMatpower } from "../../formats/matpower/parseMatpower.ts";
import type { NewGrid } from "../../store/catalogue/grids.ts";
import { fingerprintOf, type LpSource, toDispatchProblem } from "../day/lpSource.ts";
import { windTasks } from "./windTasks.ts";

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

/** The work of this layer that runs on a request thread. */
export const inputTasks = { readGrid, checkProblem, ...windTasks };
export type InputTasks = typeof inputTasks;
