import { firmShares } from "../../dispatch/model/schedule/scheduleSources.ts";
import type { Grid } from "../../dispatch/problem/grid.ts";
import { fieldError, requireHourlyAmounts } from "../../dispatch/problem/requirements.ts";
import { generatorLabel } from "../../dispatch/problem/unitSettings.ts";
import { excerpt } from "../../formats/bytes/fileError.ts";
import { suggest } from "../../formats/text/names.ts";
import {
  type GeneratorChoice,
  generatorFinder,
  type ProfileGenerator,
  profileGenerators,
} from "./generatorNames.ts";
import { sourceNames } from "./rowNames.ts";
import type { StoredProblem } from "./storedProblem.ts";
import { withOwnInputs } from "./withOwnInputs.ts";

/** Metered output passes the nameplate a little. */
const SIZE_MARGIN = 1.02;

/** Hourly MW for a source or a profile: by its name, by its place among the sources, or by its generator's number. */
export interface GivenMw extends GeneratorChoice {
  source?: number;
  mw: number[];
}

/** What given MW stand for: a row of a scenario's MW, or else a profile. A source may have a generator too. */
interface Target {
  source?: number;
  generator?: number;
}

/** Writes a source's MW into `availableMw`, and returns the problem with a profile's in place of its upper bounds. */
export function applyGivenMw(
  problem: StoredProblem,
  grid: Grid,
  given: GivenMw[],
  availableMw: Float64Array,
): StoredProblem {
  const hours = problem.loadFactors.length;
  const profiles = [...(withOwnInputs(problem, problem.own).profiles ?? [])];
  const profiled = profileGenerators(grid, profiles);
  const findTarget = targetFinder(problem, grid, profiled);
  const seen = new Set<string>();
  let changesProfiles = false;
  const warnings: string[] = [];

  for (const [i, { mw, ...choice }] of given.entries()) {
    const field = `mw[${i}]`;
    if ([choice.source, choice.generator, choice.name].filter((key) => key !== undefined).length !== 1)
      throw fieldError(field, "give exactly one of name, source and generator");
    requireHourlyAmounts(mw, hours, `${field}.mw`);
    const { source, generator = 0 } = findTarget(choice, field);
    const label = source === undefined ? generatorLabel(grid, generator) : `source ${source}`;
    if (seen.has(label)) throw fieldError(field, `${label} is given twice`);
    seen.add(label);
    const sizeMw =
      problem.farms[source ?? -1]?.capacityMw ?? grid.generators[generator - 1]?.maxMw ?? Infinity;
    if (Math.max(...mw) > SIZE_MARGIN * sizeMw)
      warnings.push(`${field} reaches ${Math.max(...mw)} MW, but the size of ${label} is ${sizeMw} MW.`);
    // Adding 0 turns −0 into 0, as solves are cached by their bytes.
    const maxMw = mw.map((value) => value + 0);
    if (source !== undefined) {
      availableMw.set(maxMw, source * hours);
      continue;
    }
    const p = profiled.findIndex((each) => each.generator === generator);
    if (p < 0) throw fieldError(field, `${label} is not a profile`);
    const { minMw, maxMw: forecastMw } = profiles[p];
    profiles[p] = {
      ...profiles[p],
      maxMw,
      minMw: minMw && firmShares(minMw, forecastMw).map((share, h) => share * maxMw[h]),
    };
    changesProfiles = true;
  }
  return {
    ...problem,
    ...(changesProfiles && { profiles }),
    warnings: [...(problem.warnings ?? []), ...warnings],
  };
}

/** A generator that a source stands for is that source, as the dispatch takes its MW from there. */
function targetFinder(
  problem: StoredProblem,
  grid: Grid,
  profiled: ProfileGenerator[],
): (choice: Omit<GivenMw, "mw">, field: string) => Target {
  const names = sourceNames(problem);
  const generatorOfSource = [
    ...problem.farms.map(() => undefined),
    ...(problem.sources ?? []).map(({ generator }) => generator),
  ];
  const units = [
    ...grid.generators,
    ...profiled.filter(({ generator }) => generator > grid.generators.length),
  ];
  const unitNames = new Set(units.map(({ name }) => name));
  const find = generatorFinder(units);
  return ({ source, generator, name }, field) => {
    if (source !== undefined && names[source] === undefined)
      throw fieldError(`${field}.source`, `the problem has ${names.length} sources, counted from 0`);
    if (name !== undefined && names.lastIndexOf(name) !== names.indexOf(name))
      throw fieldError(`${field}.name`, `several sources are named ${excerpt(name)}: give source instead`);
    const named = source ?? names.indexOf(name as string);
    if (named >= 0) return { source: named, generator: generatorOfSource[named] };
    if (name !== undefined && !unitNames.has(name)) {
      const known = [...names, ...profiled.flatMap((each) => each.name ?? [])];
      throw fieldError(
        `${field}.name`,
        `no source or profile is named ${excerpt(name)}${suggest(name, known)}`,
      );
    }
    const number = find({ generator, name }, field);
    const standIn = generatorOfSource.indexOf(number);
    return { source: standIn < 0 ? undefined : standIn, generator: number };
  };
}
