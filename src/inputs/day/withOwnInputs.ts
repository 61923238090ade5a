import type { DispatchProblem } from "../../dispatch/problem/problem.ts";
import type { OwnInputs } from "../../formats/system/gridFile.ts";

type Given = Pick<DispatchProblem, keyof OwnInputs>;

/**
 * A problem's inputs laid over those of its grid's files. An entry for the same place, generator or name replaces the
 * grid's. The problem's entries stay first, so that an error's index is theirs.
 */
export function withOwnInputs<Problem extends Given>(problem: Problem, own: OwnInputs | undefined): Problem {
  if (!own) return problem;
  const over = <T>(given: T[] = [], fromGrid: T[] = [], keyOf: (item: T) => unknown): T[] => {
    const taken = new Set(given.map(keyOf));
    return [...given, ...fromGrid.filter((item) => keyOf(item) === undefined || !taken.has(keyOf(item)))];
  };
  const profiled = new Set(problem.profiles?.map(({ generator }) => generator));
  const initial = new Map(own.units?.map((unit) => [unit.generator, unit]));
  const units = problem.units.map((unit) =>
    (unit.initialMw ?? unit.initialOn) === undefined ? { ...initial.get(unit.generator), ...unit } : unit,
  );
  const merged: Record<keyof OwnInputs, unknown> & Given = {
    loads: over(problem.loads, own.loads, ({ bus, area }) =>
      bus === undefined ? `area ${area}` : `bus ${bus}`,
    ),
    profiles: over(problem.profiles, own.profiles, ({ generator }) => generator),
    storage: over(problem.storage, own.storage, ({ name }) => name),
    dcLines: over(problem.dcLines, own.dcLines, ({ name }) => name),
    units: over(
      units,
      own.units?.filter(({ generator }) => !profiled.has(generator)),
      ({ generator }) => generator,
    ),
    reserveMw: problem.reserveMw ?? own.reserveMw,
    surplusPenalty: problem.surplusPenalty ?? own.surplusPenalty,
  };
  return { ...problem, ...merged };
}
