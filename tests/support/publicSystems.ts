import { readFileSync } from "node:fs";
import { diskTree } from "../../src/cli/client/diskTree.ts";
import type { DispatchProblem } from "../../src/dispatch/problem/problem.ts";
import { parseGridFile } from "../../src/formats/grid/parseGridFile.ts";
import { collectFolder } from "../../src/formats/rtsGmlc/collectFolder.ts";
import { parseRtsGmlc } from "../../src/formats/rtsGmlc/parseRtsGmlc.ts";
import type { GridFile } from "../../src/formats/system/gridFile.ts";
import { readHourlyColumns } from "../../src/formats/table/readHourlyColumns.ts";
import { ownInputs } from "../../src/inputs/day/ownInputs.ts";
import { withOwnInputs } from "../../src/inputs/day/withOwnInputs.ts";
import { publicPath } from "./referenceFiles.ts";

/** A grid's own day with no server: every unit on, and no sources. */
export function problemFrom({ grid, series }: GridFile, operatingDate?: string): DispatchProblem {
  const loadFactors = new Array(grid.day?.hours ?? 24).fill(1);
  const shedPenalty = grid.day?.shedPenalty ?? 5000;
  const forecasts = series
    .filter(({ kind }) => kind === "FORECAST")
    .map((one) => ({ ...one, span: { startMs: one.startMs, hours: one.mw.length } }));
  const given = {
    grid,
    loadFactors,
    loads: [],
    farms: [],
    commitment: [],
    units: [],
    costSegments: 10,
    shedPenalty,
  };
  return withOwnInputs<DispatchProblem>(
    given,
    ownInputs(grid, forecasts, { operatingDate, loadFactors, shedPenalty }),
  );
}

/** `path` is from the public data, such as `pglib-uc/2020-01-27.json`. */
export const pglibProblem = (path: string) => problemFrom(parseGridFile(readFileSync(publicPath(path))));

let rts: GridFile | undefined;

export function rtsFolder() {
  rts ??= parseRtsGmlc(collectFolder(diskTree(publicPath("rts-gmlc")), "RTS_Data"));
  return rts;
}

/** RTS-GMLC with the commitment that PLEXOS published, for a date from 2020-07-05 to 2020-07-18. */
export function plexosProblem(date: string): DispatchProblem {
  const problem = problemFrom(rtsFolder(), date);
  const { columns } = readHourlyColumns(
    readFileSync(publicPath("rts-gmlc/PLEXOS_DA_solution_commitment.csv")),
  );
  const commitment = problem.grid.generators.flatMap(({ name, minUpHours }, row) => {
    const column = columns.find((other) => other.name === name);
    if (!column || minUpHours === undefined) return [];
    const first = column.hourStartMs.indexOf(Date.parse(date));
    return { generator: row + 1, on: column.mean.slice(first, first + 24).map(Boolean) };
  });
  return { ...problem, commitment };
}
