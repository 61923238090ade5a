import type { Generator } from "../../dispatch/problem/grid.ts";
import { UserError } from "../../userError.ts";
import { decodeText } from "../bytes/decodeText.ts";
import { excerpt } from "../bytes/fileError.ts";
import { inFile } from "../bytes/fileTree.ts";
import { isoDate } from "../isoDate.ts";
import type { GridFile } from "../system/gridFile.ts";
import { listed } from "../text/phrases.ts";
import type { FolderFiles } from "./collectFolder.ts";
import { describeUnused } from "./describeUnused.ts";
import { readDatedSeries } from "./readDatedSeries.ts";
import { readGenerator, readGeneratorRows, readInitialStatus } from "./readGenerators.ts";
import { readBranches, readBuses, readDcBranches } from "./readNetwork.ts";
import { POINTERS, type Pointed, readPointers, resolvePointers } from "./readPointers.ts";
import { readRecords } from "./readRecords.ts";
import { readStorage } from "./readStorage.ts";
import { OPTIONAL_THERMAL_COLUMNS } from "./readThermalUnit.ts";

const BASE_MVA = 100;

/** A folder in the layout of RTS-GMLC and Prescient. Every error begins with the name of a file. */
export function parseRtsGmlc(files: FolderFiles): GridFile {
  const optional = <T>(name: string, read: (bytes: Uint8Array) => T): T | undefined => {
    const bytes = files.get(name);
    return bytes && inFile(name, () => read(bytes));
  };
  const required = <T>(name: string, read: (bytes: Uint8Array) => T): T => {
    if (!files.has(name)) throw new UserError(`${name}: there is no such file beside bus.csv.`);
    return optional(name, read) as T;
  };
  const network = required("bus.csv", readBuses);
  const branches = required("branch.csv", (bytes) => readBranches(bytes, network));
  const rows = required("gen.csv", readGeneratorRows);
  const pointers = required(POINTERS, readPointers);
  const numbers = new Map(rows.map((row, i) => [row.text("GEN UID"), i + 1]));
  const named = inFile(POINTERS, () => resolvePointers(pointers, numbers, network.areaNumbers));
  const forecast = (quantity: Pointed["quantity"]): Set<number> =>
    new Set(
      named
        .filter((one) => one.kind === "FORECAST" && one.quantity === quantity)
        .map(({ subject }) => subject),
    );
  const [profiled, loadedAreas] = [forecast("MAX_MW"), forecast("LOAD_MW")];
  const generators = inFile("gen.csv", () =>
    rows.map((row, i) => readGenerator(row, network, profiled.has(i + 1))),
  );
  const hasCommitment = (generator: Generator): boolean =>
    generator.inService && !profiled.has(numbers.get(generator.name as string) as number);

  const wanted = named.filter(
    ({ quantity, subject }) => quantity === "LOAD_MW" || generators[subject - 1].inService,
  );
  const unfounded = wanted.find(
    ({ quantity, subject }) => !(quantity === "LOAD_MW" ? loadedAreas : profiled).has(subject),
  );
  if (unfounded) {
    const lacking = unfounded.quantity === "LOAD_MW" ? "MW Load" : "PMax MW";
    throw new UserError(
      `${POINTERS}: ${excerpt(unfounded.name)} has a series, but no DAY_AHEAD one for "${lacking}".`,
    );
  }
  const warnings = describeUnused(
    generators,
    generators.filter(hasCommitment),
    pointers,
    network.buses,
    loadedAreas,
    optional("reserves.csv", (bytes) => readRecords(bytes, []).rows) ?? [],
  );
  const lacking = OPTIONAL_THERMAL_COLUMNS.filter((column) => rows[0]?.has(column) === false);
  if (lacking.length > 0)
    warnings.push(`gen.csv lacks these columns, which so add nothing to any cost: ${listed(lacking)}.`);
  for (const name of ["bus.csv", "gen.csv", "branch.csv"])
    if (required(name, decodeText).guessed)
      warnings.push(`${name} was read as Windows-1252. If its names look wrong, save it as UTF-8.`);
  const series = readDatedSeries(wanted, files, warnings);
  const firstMs = Math.min(...series.filter(({ kind }) => kind === "FORECAST").map(({ startMs }) => startMs));
  const day = {
    storage: readStorage(rows, generators, files.get("storage.csv"), warnings),
    dcLines: optional("dc_branch.csv", (bytes) => readDcBranches(bytes, network)),
    units: optional("initial_status.csv", (bytes) => readInitialStatus(bytes, generators, hasCommitment)),
    initialDate: series.length > 0 ? isoDate(firstMs) : undefined,
    dumpsSurplus: true,
  };
  const grid = { baseMva: BASE_MVA, buses: network.buses, generators, branches, day };
  return { format: "RTS_GMLC", grid, series, warnings };
}
