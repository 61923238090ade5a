import type { Grid } from "../../dispatch/problem/grid.ts";
import type { Profile } from "../../dispatch/problem/problem.ts";
import { excerpt } from "../../formats/bytes/fileError.ts";
import type { ModelMember } from "../../store/catalogue/sourceModels.ts";
import { UserError } from "../../userError.ts";
import { profileGenerators } from "./generatorNames.ts";
import { uniqueNames } from "./rowNames.ts";
import type { StoredSource } from "./storedProblem.ts";

export interface UnconnectedSources {
  /** A model's sources, or a table's columns. */
  members: ModelMember[];
  given: StoredSource[];
  /** Only for a table, which gives the farms' MW too. */
  farmNames?: string[];
}

export interface ConnectedSources {
  sources: StoredSource[];
  /** For each row of MW that the model gives, its place among the members. */
  places: number[];
}

/** Where each of a model's sources enters the grid. Those that were given stay first, so that an error's index is theirs. */
export function connectSources(
  unconnected: UnconnectedSources,
  grid: Grid,
  profiles: Profile[],
): ConnectedSources {
  const { members, given, farmNames = [] } = unconnected;
  const places = placesAmongMembers(unconnected);
  const profiled = profileGenerators(grid, profiles).map((each) => ({
    ...each,
    header: each.name && asHeader(each.name),
  }));
  const sources = places.slice(farmNames.length).map((place, i): StoredSource => {
    const { name, kind: stated, bus, area, generator } = given[i] ?? { name: members[place].name };
    const field = `sources[${i}]`;
    const kind = members[place].kind ?? stated;
    if (kind !== (stated ?? kind))
      throw UserError.about(`${field}.kind`, `is ${stated}, but the model's is ${kind}`);
    const header = asHeader(name);
    const profile = profiled.find((each) => each.header === header);
    if (profile && kind !== "LOAD" && generator === undefined && area === undefined) {
      if ((bus ?? profile.bus) === profile.bus) return { name, kind, generator: profile.generator };
      throw UserError.about(
        `${field}.bus`,
        `is ${bus}, but the profile ${excerpt(name)} is at bus ${profile.bus}`,
      );
    }
    if ((bus ?? area ?? generator) !== undefined)
      return { name, kind: kind ?? (area === undefined ? undefined : "LOAD"), bus, area, generator };
    const areaNumber = /^area (\d{1,9})$/i.exec(name)?.[1];
    if ((kind ?? "LOAD") === "LOAD" && areaNumber) return { name, kind: "LOAD", area: Number(areaNumber) };
    if (kind === "LOAD" || (!kind && /^demand$/i.test(name))) return { name, kind: "LOAD" };
    if (kind || given[i])
      throw UserError.about(field, `needs a bus for ${excerpt(name)}, as no profile has that name`);
    throw new UserError(
      `The scenarios' column ${excerpt(name)} is named for no farm, source or profile, and is neither demand nor like "area 1"`,
      { field: "sources" },
    );
  });
  return { sources, places };
}

/** The farms' places, then those of the sources that were given, then the rest. */
function placesAmongMembers({ members, given, farmNames }: UnconnectedSources): number[] {
  const free = new Set(members.keys());
  const has = farmNames ? "the scenarios have no column" : "the model has no source";
  const claim = (name: string, field: string): number => {
    const place =
      [...free].find((at) => members[at].name === name) ??
      [...free].find((at) => asHeader(members[at].name) === asHeader(name));
    if (place !== undefined && free.delete(place)) return place;
    const known = members
      .slice(0, 10)
      .map((member) => excerpt(member.name))
      .join(", ");
    throw UserError.about(field, `is ${excerpt(name)}, but ${has} of that name to spare, among ${known}`);
  };
  for (const [i, { name }] of given.entries())
    if (given.findIndex((other) => other.name === name) < i)
      throw UserError.about(`sources[${i}].name`, `is ${excerpt(name)}, as an earlier source's is`);
  const named = [...(farmNames ?? []), ...given.map(({ name }) => name)];
  const first = farmNames?.length ?? 0;
  const places = (farmNames ? uniqueNames(named) : named).map((name, row) =>
    claim(name, row < first ? `farms[${row}].name` : `sources[${row - first}].name`),
  );
  return [...places, ...free];
}

/** A name as it comes back from a CSV header, where a leading apostrophe keeps it from being a formula. */
function asHeader(name: string): string {
  return name
    .normalize("NFKC")
    .replace(/(^|;)'/g, "$1")
    .replace(/\s+/g, " ")
    .trim();
}
