import type { Profile } from "../../dispatch/problem/problem.ts";
import { fieldError } from "../../dispatch/problem/requirements.ts";
import type { GridDocument, SeriesWindow } from "../../formats/system/gridFile.ts";
import { UserError } from "../../userError.ts";
import type { Limits } from "../checks/limits.ts";
import { withinField } from "../checks/withinField.ts";
import { type ConnectedSources, connectSources, type UnconnectedSources } from "./connectSources.ts";
import { type GeneratorChoice, generatorFinder } from "./generatorNames.ts";
import { ownInputs } from "./ownInputs.ts";
import { type CommitmentTable, readCommitmentTable } from "./readCommitmentTable.ts";
import type { ProblemInput, StoredProblem } from "./storedProblem.ts";
import { withOwnInputs } from "./withOwnInputs.ts";

const SHED_PENALTY = 5000;

export interface UnsettledDay
  extends Pick<
    ProblemInput,
    "commitment" | "commitmentFile" | "units" | "profiles" | "loadFactors" | "shedPenalty" | "operatingDate"
  > {
  gridDocument: string;
  forecasts: SeriesWindow[];
  /** Undefined if only a commitment's table can tell. */
  hours: number | undefined;
  limits: Limits;
  sources?: UnconnectedSources;
}

export interface SettledDay
  extends Pick<StoredProblem, "loadFactors" | "commitment" | "units" | "profiles" | "shedPenalty" | "own"> {
  table?: Omit<CommitmentTable, "commitment">;
  connected?: ConnectedSources;
}

/** What a problem needs its grid for: numbers in place of names, a commitment's table, and the grid's own inputs. */
export function settleDay(input: UnsettledDay): SettledDay {
  const { operatingDate, commitmentFile, forecasts, limits } = input;
  const grid: GridDocument = JSON.parse(input.gridDocument);
  const find = generatorFinder(grid.generators);
  const numbered = <Entry extends GeneratorChoice>(
    list: Entry[] = [],
    field: string,
  ): (Omit<Entry, "name" | "generator"> & { generator: number })[] =>
    list.map(({ generator, name, ...rest }, i) => ({
      generator: find({ generator, name }, `${field}[${i}]`),
      ...rest,
    }));
  const profiles = input.profiles?.map((profile, i): Profile => {
    const field = `profiles[${i}]`;
    if (profile.bus === undefined) return { ...profile, name: undefined, generator: find(profile, field) };
    if (profile.name !== undefined && grid.generators.some(({ name }) => name === profile.name))
      throw fieldError(
        `${field}.name`,
        "the grid has a generator of this name; to give that one the profile, leave out bus",
      );
    return profile;
  });

  if (commitmentFile && input.commitment?.length)
    throw new UserError("Give commitment or commitmentFile, not both", { field: "commitmentFile" });
  const uncommitted = new Set([
    ...[...(profiles ?? []), ...(grid.day?.profiles ?? [])].flatMap(({ generator }) => generator ?? []),
    ...forecasts.flatMap(({ quantity, subject }) => (quantity === "MAX_MW" ? subject : [])),
    // A MATPOWER unit that is out of service can be committed. In a folder it is no unit at all.
    ...grid.generators.flatMap(({ inService }, row) => (grid.day && !inService ? row + 1 : [])),
  ]);
  const table =
    commitmentFile &&
    withinField("commitmentFile", () =>
      readCommitmentTable(commitmentFile, { grid, uncommitted, operatingDate, hours: input.hours, limits }),
    );
  const commitment = table?.commitment ?? numbered(input.commitment, "commitment");
  const idle = grid.day
    ? commitment.findIndex(({ generator }) => grid.generators[generator - 1]?.inService === false)
    : -1;
  if (idle >= 0)
    throw fieldError(
      `commitment[${idle}]`,
      `${grid.generators[commitment[idle].generator - 1].name} is not a thermal unit`,
    );

  const loadFactors =
    input.loadFactors ?? new Array<number>(input.hours ?? commitment[0]?.on.length ?? 1).fill(1);
  const shedPenalty = input.shedPenalty ?? grid.day?.shedPenalty ?? SHED_PENALTY;
  const own = ownInputs(grid, forecasts, { operatingDate, loadFactors, shedPenalty });
  const allProfiles = withOwnInputs({ loads: [], units: [], profiles }, own).profiles ?? [];
  return {
    connected: input.sources && connectSources(input.sources, grid, allProfiles),
    loadFactors,
    commitment,
    units: numbered(input.units, "units"),
    profiles,
    shedPenalty,
    own,
    table: table && { summary: table.summary, warnings: table.warnings },
  };
}
