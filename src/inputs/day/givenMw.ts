import { firmShares } from "../../dispatch/model/schedule/scheduleSources.ts";
import type { Grid } from "../../dispatch/problem/grid.ts";
import { fieldError, requireHourlyAmounts } from "../../dispatch/problem/requirements.ts";
import { generatorLabel } from "../../dispatch/problem/unitSettings.ts";
import { excerpt } from "../../formats/bytes/fileError.ts";
import { suggest } from "../../formats/text/names.ts";
import { type GeneratorChoice, generatorFinder } from "./generatorNames.ts";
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

/** Writes a source's MW into `availableMw`, and returns the problem with a profile's in place of its upper bounds. */
export function applyGivenMw(
  problem: StoredProblem,
  grid: Grid,
  given: GivenMw[],
  availableMw: Float64Array,
): StoredProblem {
  const hours = problem.loadFactors.length;
  const sources = sourceNames(problem);
  const profiles = [...(withOwnInputs(problem, problem.own).profiles ?? [])];
  let lastNumber = grid.generators.length;
  const numbers = profiles.map(({ generator }) => generator ?? ++lastNumber);
  const units = [...grid.generators, ...profiles.filter(({ generator }) => generator === undefined)];
  const find = generatorFinder(units);
  const seen = new Set<string>();
  let changesProfiles = false;
  const warnings: string[] = [];

  for (const [i, { source, generator, name, mw }] of given.entries()) {
    const field = `mw[${i}]`;
    if ([source, generator, name].filter((key) => key !== undefined).length !== 1)
      throw fieldError(field, "give exactly one of name, source and generator");
    requireHourlyAmounts(mw, hours, `${field}.mw`);
    const s = source ?? sources.indexOf(name as string);
    if (source !== undefined && sources[source] === undefined)
      throw fieldError(`${field}.source`, `the problem has ${sources.length} sources, counted from 0`);
    if (name !== undefined && sources.lastIndexOf(name) !== s)
      throw fieldError(`${field}.name`, `several sources are named ${excerpt(name)}: give source instead`);
    if (name !== undefined && s < 0 && !units.some((unit) => unit.name === name)) {
      const known = [...sources, ...numbers.flatMap((number) => units[number - 1]?.name ?? [])];
      throw fieldError(
        `${field}.name`,
        `no source or profile is named ${excerpt(name)}${suggest(name, known)}`,
      );
    }
    const number = s < 0 ? find({ generator, name }, field) : 0;
    const target = s < 0 ? generatorLabel({ generators: grid.generators }, number) : `source ${s}`;
    if (seen.has(target)) throw fieldError(field, `${target} is given twice`);
    seen.add(target);
    const unit = s < 0 ? number : problem.sources?.[s - problem.farms.length]?.generator;
    const sizeMw = problem.farms[s]?.capacityMw ?? grid.generators[(unit ?? 0) - 1]?.maxMw ?? Infinity;
    if (Math.max(...mw) > SIZE_MARGIN * sizeMw)
      warnings.push(`${field} reaches ${Math.max(...mw)} MW, but the size of ${target} is ${sizeMw} MW.`);
    // Adding 0 turns −0 into 0, as solves are cached by their bytes.
    const maxMw = mw.map((value) => value + 0);
    if (s >= 0) {
      availableMw.set(maxMw, s * hours);
      continue;
    }
    const p = numbers.indexOf(number);
    if (p < 0) throw fieldError(field, `${target} is not a profile`);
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
