import { excerpt, tooLarge } from "../bytes/fileError.ts";
import type { DatedSeries } from "../system/gridFile.ts";
import { suggest } from "../text/names.ts";
import { count } from "../text/numbers.ts";
import { labelOf } from "./readNetwork.ts";
import type { TableRecord } from "./readRecords.ts";
import { readRecords } from "./readRecords.ts";

export const POINTERS = "timeseries_pointers.csv";
const MAX_SERIES = 20_000;

/** A series that a pointer names, before it is read. */
export type Pointed = Omit<DatedSeries, "startMs" | "mw">;

const KINDS = new Map<string, DatedSeries["kind"]>([
  ["DAY_AHEAD", "FORECAST"],
  ["REAL_TIME", "ACTUAL"],
]);

export function readPointers(bytes: Uint8Array): TableRecord[] {
  const { rows } = readRecords(bytes, ["Simulation", "Category", "Object", "Parameter", "Data File"]);
  const series = rows.filter(isModelled).length;
  if (series > MAX_SERIES)
    throw tooLarge(`It points to ${count(series)} series; the most is ${count(MAX_SERIES)}.`);
  return rows;
}

/** Whether a pointer is to a series of the model: a generator's bounds, or a load. */
export function isModelled(pointer: TableRecord): boolean {
  return /^(?:P(?:Max|Min) MW|MW Load)$/i.test(pointer.text("Parameter"));
}

/** What the pointers name of the model's series. `generators` and `areas` give each object's number. */
export function resolvePointers(
  pointers: TableRecord[],
  generators: Map<string, number>,
  areas: Map<string, number>,
): Pointed[] {
  const seen = new Set<string>();
  return pointers.filter(isModelled).map((pointer) => {
    const [simulation, category, parameter] = ["Simulation", "Category", "Parameter"].map((column) =>
      pointer.text(column),
    );
    const kind = KINDS.get(simulation.toUpperCase());
    if (!kind)
      throw pointer.error(`the simulation ${excerpt(simulation)} is neither DAY_AHEAD nor REAL_TIME`);
    const quantity = /load/i.test(parameter) ? "LOAD_MW" : /max/i.test(parameter) ? "MAX_MW" : "MIN_MW";
    const isLoad = quantity === "LOAD_MW";
    if (!(isLoad ? /^(?:area|region)$/i : /^generator$/i).test(category))
      throw pointer.error(
        `${excerpt(parameter)} can be given for ${isLoad ? "an Area" : "a Generator"}, not for ${excerpt(category)}`,
      );
    const name = isLoad ? labelOf(pointer.text("Object")) : pointer.text("Object");
    const known = isLoad ? areas : generators;
    const subject = known.get(name);
    if (subject === undefined)
      throw pointer.error(
        `${excerpt(name)} is not ${isLoad ? "an area of bus.csv" : "in gen.csv"}${suggest(name, [...known.keys()])}`,
      );
    const key = `${kind} ${quantity} ${subject}`;
    if (seen.has(key))
      throw pointer.error(`${excerpt(name)} has a ${simulation} pointer for ${excerpt(parameter)} already`);
    seen.add(key);
    return { kind, quantity, subject, name, file: pointer.text("Data File") };
  });
}
