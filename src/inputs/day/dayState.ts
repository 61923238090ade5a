import type { DispatchProblem } from "../../dispatch/problem/problem.ts";
import { committedGenerators } from "../../dispatch/problem/unitSettings.ts";
import type { DispatchTables } from "../../dispatch/solution/solution.ts";
import type { GridDocument } from "../../formats/system/gridFile.ts";
import { HOURS_PER_DAY } from "../../uncertainty/hoursPerDay.ts";
import { generatorFinder } from "./generatorNames.ts";
import type { ProblemInput } from "./storedProblem.ts";
import { withOwnInputs } from "./withOwnInputs.ts";

export interface UnitState {
  generator: number;
  name?: string;
  on: boolean;
  /** Absent where it has been so for as long as is known. */
  hours?: number;
  /** Absent where the day was not dispatched. */
  mw?: number;
}

/** What one day hands to the next. It is stored, so fields may be added but never renamed. */
export interface DayState {
  units: UnitState[];
  /** In the order of the problem's storage, with that of its grid's files last. */
  storage: { name?: string; storedMwh: number }[];
}

/** The state after hour 23, or after a shorter horizon. Without a dispatch, outputs are unknown and storage stands still. */
export function endStateOf(
  problem: DispatchProblem,
  dispatch?: Pick<DispatchTables, "outputMw" | "storedMwh">,
): DayState {
  const horizon = problem.loadFactors.length;
  const last = Math.min(horizon, HOURS_PER_DAY) - 1;
  const units = committedGenerators(problem).map(({ row, generator, on, initial }): UnitState => {
    const changedAt = on.slice(0, last).findLastIndex((wasOn) => wasOn !== on[last]);
    const hoursBefore = initial === null ? Infinity : initial.on === on[last] ? initial.hours : 0;
    const hours = changedAt < 0 ? hoursBefore + last + 1 : last - changedAt;
    const outputMw = dispatch?.outputMw[row * horizon + last];
    return {
      generator: row + 1,
      name: generator.name,
      on: on[last],
      hours: hours === Infinity ? undefined : hours,
      // What a quick-start unit gives while it is off has no ramp to carry on.
      mw: on[last] ? outputMw && within(outputMw, generator.minMw, generator.maxMw) : 0,
    };
  });
  const storage = (problem.storage ?? []).map(({ name, initialMwh, capacityMwh }, row) => ({
    name,
    storedMwh: within(dispatch?.storedMwh[row * horizon + last] ?? initialMwh, 0, capacityMwh),
  }));
  return { units, storage };
}

/** A solver may pass a bound by its tolerance, where an input may not. */
function within(value: number, lower: number | null, upper: number | null): number {
  return Math.min(Math.max(value, lower ?? -Infinity), upper ?? Infinity);
}

/** Across a day of which nothing is known, units stay on or off, and their outputs are unknown. */
export function heldForADay({ units, storage }: DayState): DayState {
  const held = units.map(({ hours, mw: _, ...unit }) => ({ ...unit, hours: hours && hours + HOURS_PER_DAY }));
  return { units: held, storage };
}

/** The problem from this state, in place of any that it or its grid's files give. Its units keep their other settings. */
export function startingFrom(state: DayState, problem: ProblemInput, grid: GridDocument): ProblemInput {
  const find = generatorFinder(grid.generators);
  const settings = new Map((problem.units ?? []).map((unit, i) => [find(unit, `units[${i}]`), unit]));
  for (const { generator, name, on, hours, mw } of state.units)
    settings.set(generator, {
      ...settings.get(generator),
      generator,
      // With both, a grid whose rows have moved is refused.
      name,
      initialOn: on,
      initialHours: hours,
      initialMw: mw,
    });
  const { storage = [] } = withOwnInputs(
    { loads: [], units: [], storage: problem.storage },
    { storage: grid.day?.storage },
  );
  const charged = storage.map((store, row) => ({
    ...store,
    initialMwh: state.storage[row]?.storedMwh ?? store.initialMwh,
  }));
  return { ...problem, units: [...settings.values()], storage: charged.length > 0 ? charged : undefined };
}
