import type { Generator } from "../../dispatch/problem/grid.ts";
import type { UnitSettings } from "../../dispatch/problem/problem.ts";
import { UserError } from "../../userError.ts";
import { excerpt } from "../bytes/fileError.ts";
import { suggest } from "../text/names.ts";
import type { FolderBuses } from "./readNetwork.ts";
import { readRecords, type TableRecord } from "./readRecords.ts";
import { readThermalUnit, THERMAL_COLUMNS } from "./readThermalUnit.ts";

export function readGeneratorRows(bytes: Uint8Array): TableRecord[] {
  const { rows } = readRecords(bytes, [
    "GEN UID",
    "Bus ID",
    "Unit Type",
    "PMax MW",
    "PMin MW",
    ...THERMAL_COLUMNS,
  ]);
  const seen = new Set<string>();
  for (const row of rows) {
    const name = row.text("GEN UID");
    if (name === "" || seen.has(name))
      throw row.error(name ? `${excerpt(name)} comes twice` : '"GEN UID" is empty');
    seen.add(name);
  }
  return rows;
}

export function isStorage(row: TableRecord): boolean {
  return ["Unit Type", "Fuel"].some((column) => row.text(column).toUpperCase() === "STORAGE");
}

/** Every row is a generator, so that its number is its row's. One that is no unit and no profile is out of service. */
export function readGenerator(row: TableRecord, { busOf }: FolderBuses, hasSeries: boolean): Generator {
  // Prescient lets a limit be blank. That is no loss where a series gives the bounds.
  const [minMw, maxMw] = ["PMin MW", "PMax MW"].map((column) =>
    hasSeries || isStorage(row) ? (row.optional(column) ?? 0) : row.number(column),
  );
  const [name, type] = [row.text("GEN UID"), row.text("Unit Type").toUpperCase()];
  if (minMw > (row.optional("PMax MW") ?? minMw))
    throw row.error(`${excerpt(name)} has a PMin of ${minMw} MW, above its PMax of ${maxMw} MW`);
  const inService = type !== "CSP" && !isStorage(row) && (hasSeries || minMw !== 0 || maxMw !== 0);
  const identity = { name, type, bus: busOf(row, "Bus ID"), inService };
  if (inService && !hasSeries) return { ...identity, ...readThermalUnit(row, minMw, maxMw) };
  const coefficients = [0, row.optional("VOM") ?? 0];
  return { ...identity, minMw, maxMw, rampMwPerHour: null, cost: { kind: "polynomial", coefficients } };
}

/** A column for each generator: the hours that it has been on (or, if negative, off), and then perhaps its output. */
export function readInitialStatus(
  bytes: Uint8Array,
  generators: Generator[],
  hasCommitment: (generator: Generator) => boolean,
): UnitSettings[] {
  const { header, rows } = readRecords(bytes, []);
  const [status, output] = rows;
  if (!status) throw new UserError("The table has no row of hours on or off.");
  const numbers = new Map(generators.map(({ name = "" }, row) => [name, row + 1]));
  return header.flatMap((name) => {
    const generator = numbers.get(name);
    if (name === "") return [];
    if (!generator)
      throw new UserError(`${excerpt(name)} is not in gen.csv${suggest(name, [...numbers.keys()])}`);
    if (!hasCommitment(generators[generator - 1])) return [];
    const [hours, initialMw] = [status.number(name), output?.optional(name)];
    if (hours === 0) throw status.error(`${excerpt(name)} has 0, which says neither on nor off`);
    if (hours < 0 && initialMw) throw output.error(`${excerpt(name)} is off, but gives ${initialMw} MW`);
    return { generator, initialOn: hours > 0, initialHours: Math.floor(Math.abs(hours)), initialMw };
  });
}
