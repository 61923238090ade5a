import type { Grid } from "../../dispatch/problem/grid.ts";
import type { Profile } from "../../dispatch/problem/problem.ts";
import { fieldError } from "../../dispatch/problem/requirements.ts";
import { excerpt } from "../../formats/bytes/fileError.ts";
import { suggest } from "../../formats/text/names.ts";

/** A generator by its number or its name. If both are given, they must agree. */
export interface GeneratorChoice {
  generator?: number;
  name?: string;
}

/** Finds generators in a list whose first is number 1. A number is returned unchecked. */
export function generatorFinder(
  generators: { name?: string }[],
): (choice: GeneratorChoice, field: string) => number {
  const byName = new Map<string, number[]>();
  for (const [row, { name }] of generators.entries()) {
    if (name === undefined) continue;
    byName.set(name, byName.get(name) ?? []);
    byName.get(name)?.push(row + 1);
  }
  return ({ generator, name }, field) => {
    if (name === undefined) {
      if (generator === undefined) throw fieldError(field, "give a generator's number or its name");
      return generator;
    }
    const numbers = byName.get(name) ?? [];
    if (numbers.length === 0) {
      const hint =
        byName.size === 0 ? ", as its generators have no names" : suggest(name, [...byName.keys()]);
      throw fieldError(field, `the grid has no unit ${excerpt(name)}${hint}`);
    }
    if (generator !== undefined && !numbers.includes(generator))
      throw fieldError(field, `${excerpt(name)} is generator ${numbers[0]}, not ${generator}`);
    if (generator === undefined && numbers.length > 1)
      throw fieldError(
        field,
        `generators ${numbers[0]} and ${numbers[1]} are both named ${excerpt(name)}: give a number`,
      );
    return generator ?? numbers[0];
  };
}

export interface ProfileGenerator {
  generator: number;
  name?: string;
  bus?: number;
}

/** The generator of each profile. Those that a problem adds at a bus are numbered after the grid's. */
export function profileGenerators({ generators }: Grid, profiles: Profile[]): ProfileGenerator[] {
  let lastNumber = generators.length;
  return profiles.map(({ generator, bus, name }) =>
    generator === undefined
      ? { generator: ++lastNumber, bus, name }
      : { generator, bus: generators[generator - 1]?.bus, name: generators[generator - 1]?.name },
  );
}
