import type { Bus, Generator } from "../../dispatch/problem/grid.ts";
import { listed } from "../text/phrases.ts";
import { isModelled } from "./readPointers.ts";
import type { TableRecord } from "./readRecords.ts";

const WEATHER_TYPES = /^(?:WIND|PV|RTPV|HYDRO|ROR)$/;

/** Warnings of what a folder has and the dispatch leaves out, or lacks and takes a default for. `units` have a commitment. */
export function describeUnused(
  generators: Generator[],
  units: Generator[],
  pointers: TableRecord[],
  buses: Bus[],
  loadedAreas: Set<number>,
  reserves: TableRecord[],
): string[] {
  const names = (some: Generator[]): string[] => some.map(({ name = "" }) => name);
  const csp = new Set(names(generators.filter(({ type }) => type === "CSP")));
  const others = pointers.filter((pointer) => !isModelled(pointer) && !csp.has(pointer.text("Object")));
  const isReserve = (pointer: TableRecord): boolean => /reserve/i.test(pointer.text("Category"));
  const groups: [what: string, items: string[]][] = [
    ["CSP plants are left out", [...csp]],
    [
      "Reserve products are left out; reserveMw sets a spinning reserve",
      [
        ...others.filter(isReserve).map((row) => row.text("Object")),
        ...reserves.map((row) => row.text("Reserve Product") || `line ${row.line} of reserves.csv`),
      ],
    ],
    [
      "Series of these parameters are not used",
      others.filter((row) => !isReserve(row)).map((row) => row.text("Parameter")),
    ],
    [
      "These have no PMax MW series, so they can give their PMax in every hour",
      names(units.filter(({ type = "" }) => WEATHER_TYPES.test(type))),
    ],
    [
      "These have a ramp rate that is 0 or blank, which is taken as no limit",
      names(units.filter(({ rampMwPerHour }) => rampMwPerHour === null)),
    ],
    [
      "These areas have no load series, so they draw their MW Load in every hour",
      buses
        .filter(({ area, demandMw }) => demandMw !== 0 && !loadedAreas.has(area))
        .map(({ area }) => String(area)),
    ],
  ];
  return groups.flatMap(([what, items]) =>
    items.length > 0 ? `${what}: ${listed([...new Set(items)])}.` : [],
  );
}
