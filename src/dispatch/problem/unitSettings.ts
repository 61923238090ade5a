import { UserError } from "../../userError.ts";
import { type Generator, type Grid, ISOLATED, type StartUpCost } from "./grid.ts";
import type { DispatchProblem, UnitSettings } from "./problem.ts";
import {
  fieldError,
  MAX_MAGNITUDE,
  requireFinite,
  requireHourly,
  requireHours,
  requireNonNegative,
} from "./requirements.ts";

/** Enough for one for each hour of a week. */
const MAX_START_UP_COSTS = 200;

/** What binds a unit's commitment, and what changing it costs. */
export interface CommitmentRules {
  minUpHours: number;
  minDownHours: number;
  mustRun: boolean;
  /** From hot to cold, and none cheaper than a hotter one. */
  startUpCosts: StartUpCost[];
  shutDownCost: number;
  /** The hour before hour 0, where it is given. `hours` is how long it has been so, and may be infinite. */
  initial: { on: boolean; mw: number | null; hours: number } | null;
}

/** A generator that has a commitment, with the problem's settings laid over the file's. */
export interface CommittedGenerator extends CommitmentRules {
  /** Its position in the file, from 0. */
  row: number;
  /** As a message names it. */
  label: string;
  on: boolean[];
  quickStart: boolean;
  generator: Generator;
  own: UnitSettings | undefined;
}

type UnitInputs = Pick<
  DispatchProblem,
  "grid" | "loadFactors" | "commitment" | "units" | "profiles" | "farms"
>;

/** Those in service or listed in `commitment`, but for profiles and units that drop out with their bus. */
export function committedGenerators(problem: UnitInputs): CommittedGenerator[] {
  const { grid, profiles = [] } = problem;
  const hours = problem.loadFactors.length;
  const commitments = byGenerator(problem.commitment, grid, "commitment");
  const settings = byGenerator(problem.units, grid, "units");
  const profiled = new Set(profiles.map(({ generator }) => generator));
  for (const [i, { on }] of problem.commitment.entries()) requireHourly(on, hours, `commitment[${i}].on`);
  for (const [i, unit] of problem.units.entries())
    checkSettings(unit, grid.generators[unit.generator - 1], `units[${i}]`);
  for (const list of ["commitment", "units"] as const) {
    const i = problem[list].findIndex(({ generator }) => profiled.has(generator));
    if (i < 0) continue;
    const label = generatorLabel(grid, problem[list][i].generator);
    throw fieldError(`${list}[${i}].generator`, `${label} is a profile, which has no commitment or ramps`);
  }
  const absentBuses = new Set([
    ...problem.farms.filter((farm) => farm.replacesGenerators).map((farm) => farm.bus),
    ...grid.buses.filter((bus) => bus.type === ISOLATED).map((bus) => bus.number),
  ]);

  return grid.generators.flatMap((generator, row) => {
    const listed = commitments.get(row + 1);
    if (absentBuses.has(generator.bus) || profiled.has(row + 1) || !(listed || generator.inService))
      return [];
    const own = settings.get(row + 1);
    return {
      row,
      label: generatorLabel(grid, row + 1),
      on: listed?.on ?? new Array<boolean>(hours).fill(true),
      quickStart: own?.quickStart ?? generator.quickStart ?? false,
      minUpHours: Math.max(1, own?.minUpHours ?? generator.minUpHours ?? 1),
      minDownHours: Math.max(1, own?.minDownHours ?? generator.minDownHours ?? 1),
      mustRun: own?.mustRun ?? generator.mustRun ?? false,
      startUpCosts: own?.startUpCosts ?? generator.startUpCosts ?? [],
      shutDownCost: own?.shutDownCost ?? generator.shutDownCost ?? 0,
      initial: initialState(generator, own),
      generator,
      own,
    };
  });
}

/** "generator 3", or "generator 3 (101_STEAM_3)". */
export function generatorLabel({ generators }: Pick<Grid, "generators">, number: number): string {
  const name = generators[number - 1]?.name;
  return `generator ${number}${name ? ` (${name})` : ""}`;
}

export function requireGenerator({ generators }: Grid, number: number, field: string): Generator {
  if (Number.isInteger(number) && generators[number - 1]) return generators[number - 1];
  throw fieldError(field, `generator ${number} is not in the grid, which has 1 to ${generators.length}`);
}

/** Why these are no list of start-up costs, or null if they are one. */
export function startUpCostsFault(costs: StartUpCost[]): string | null {
  if (costs.length > MAX_START_UP_COSTS)
    return `a unit can have ${MAX_START_UP_COSTS} costs of starting, not ${costs.length}`;
  for (const [k, { hoursOff, cost }] of costs.entries()) {
    if (!Number.isInteger(hoursOff) || hoursOff < 0) return `${hoursOff} is not a whole number of hours off`;
    if (!(cost >= 0 && cost <= MAX_MAGNITUDE)) return `a start cannot cost ${cost}`;
    if (k === 0) continue;
    const hotter = costs[k - 1];
    if (hoursOff <= hotter.hoursOff)
      return `the hours off must rise, but ${hoursOff} follows ${hotter.hoursOff}`;
    if (cost < hotter.cost)
      return `a start after ${hoursOff} hours costs ${cost}, less than the ${hotter.cost} of one after ${hotter.hoursOff}`;
  }
  return null;
}

function initialState(generator: Generator, own: UnitSettings | undefined): CommitmentRules["initial"] {
  if (own?.initialMw == null && own?.initialOn == null) return null;
  // No output means off, except for a unit that can also consume.
  const on = own.initialOn ?? (own.initialMw !== 0 || (generator.minMw ?? -Infinity) < 0);
  return { on, mw: own.initialMw ?? (on ? null : 0), hours: own.initialHours ?? Infinity };
}

function byGenerator<Entry extends { generator: number }>(
  entries: Entry[],
  grid: Grid,
  list: string,
): Map<number, Entry> {
  const found = new Map<number, Entry>();
  for (const [i, entry] of entries.entries()) {
    const field = `${list}[${i}].generator`;
    requireGenerator(grid, entry.generator, field);
    if (found.has(entry.generator))
      throw fieldError(field, `${generatorLabel(grid, entry.generator)} is listed twice`);
    found.set(entry.generator, entry);
  }
  return found;
}

const AMOUNTS = [
  "rampUpMwPerHour",
  "rampDownMwPerHour",
  "startUpLimitMw",
  "shutDownLimitMw",
  "shutDownCost",
] as const;

function checkSettings(settings: UnitSettings, generator: Generator, field: string): void {
  const { initialMw, initialOn, initialHours } = settings;
  for (const key of AMOUNTS) requireNonNegative(settings[key] ?? 0, `${field}.${key}`);
  for (const key of ["minUpHours", "minDownHours"] as const)
    requireHours(settings[key] ?? 0, `${field}.${key}`);
  const fault = startUpCostsFault(settings.startUpCosts ?? []);
  if (fault) throw fieldError(`${field}.startUpCosts`, fault);
  const canConsume = (generator.minMw ?? -Infinity) < 0;
  (canConsume ? requireFinite : requireNonNegative)(initialMw ?? 0, `${field}.initialMw`);
  requireHours(initialHours ?? 0, `${field}.initialHours`);
  if (initialHours != null && initialOn == null && initialMw == null)
    throw UserError.about(`${field}.initialHours`, "needs initialOn or initialMw, to say in which state");
  if (initialOn === false && initialMw)
    throw UserError.about(`${field}.initialMw`, `is ${initialMw}, but initialOn is false`);
}
