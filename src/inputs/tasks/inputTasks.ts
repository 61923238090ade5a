import { hash } from "node:crypto";
import type { Penalties } from "../../dispatch/solution/solution.ts";
import { type FileContent, fileBytes } from "../../formats/bytes/fileContent.ts";
import { parseMatpower } from "../../formats/matpower/parseMatpower.ts";
import type { NewGrid } from "../../store/catalogue/grids.ts";
import { type LpSource, openLp } from "../day/lpSource.ts";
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

export interface CheckedLp {
  fingerprint: string;
  penalties: Penalties;
  warnings: string[];
}

function checkProblem(source: Omit<LpSource, "fingerprint">): CheckedLp {
  const { model, fingerprint } = openLp(source);
  const { shedPenalty, surplusPenalty, reserve, warnings } = model;
  const penalties = { shed: shedPenalty, surplus: surplusPenalty ?? 0, reserve: reserve?.penalty ?? 0 };
  return { fingerprint, penalties, warnings };
}

/** The work of this layer that runs on a request thread. */
export const inputTasks = { readGrid, checkProblem, ...windTasks };
export type InputTasks = typeof inputTasks;
