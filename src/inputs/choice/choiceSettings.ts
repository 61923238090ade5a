import type { Commitment, Pin } from "../../dispatch/problem/problem.ts";
import { UserError } from "../../userError.ts";
import { assertUpload } from "../checks/assertUpload.ts";
import { assertWithin, type Limits } from "../checks/limits.ts";
import type { GeneratorChoice } from "../day/generatorNames.ts";
import type { HourlyTableInput } from "../tables/readColumns.ts";

/** How a commitment is chosen, with every default filled in, so that it is valid input again. */
export interface ChoiceSettings {
  objective: "EXPECTED_COST" | "FORECAST";
  gap: number;
  seconds: number;
  /** How many to draw from a model. A table is taken whole. */
  scenarios: number;
  seed: number;
  cover?: number;
  pins: Pin[];
  start?: Commitment[];
}

export interface ChoiceInput extends Partial<Omit<ChoiceSettings, "pins" | "start">> {
  pins?: (Omit<Pin, "generator"> & GeneratorChoice)[];
  start?: (Omit<Commitment, "generator"> & GeneratorChoice)[];
  startFile?: HourlyTableInput;
  /** A study or a choice. */
  startFromId?: string;
}

/** The settings that need no grid, checked. */
export function plainSettings(input: ChoiceInput, limits: Limits): Omit<ChoiceSettings, "pins" | "start"> {
  const { objective = "EXPECTED_COST", gap = 0.005, seed = 1, cover } = input;
  // A Sobol sequence is most even at a power of two.
  const {
    seconds = Math.min(600, limits.choiceSeconds),
    scenarios = Math.min(1024, limits.choiceScenarios),
  } = input;
  if (!(gap >= 0 && gap < 1))
    throw UserError.about("choose.gap", `must be a fraction from 0 to below 1, such as 0.005, not ${gap}`);
  if (!(seconds > 0)) throw UserError.about("choose.seconds", `must be above 0, not ${seconds}`);
  assertWithin(limits, "choiceSeconds", seconds, "The choice may take # seconds", "choose.seconds");
  if (scenarios < 1) throw UserError.about("choose.scenarios", `must be 1 or more, not ${scenarios}`);
  assertWithin(limits, "choiceScenarios", scenarios, "The choice would draw # scenarios", "choose.scenarios");
  if (cover !== undefined && objective !== "FORECAST")
    throw UserError.about(
      "choose.cover",
      "is for FORECAST; EXPECTED_COST weighs the cost of a shortfall itself",
    );
  if (cover !== undefined && !(cover > 0 && cover < 1))
    throw UserError.about("choose.cover", `must be a probability between 0 and 1, such as 0.9, not ${cover}`);
  if ([input.start, input.startFile, input.startFromId].filter((start) => start !== undefined).length > 1)
    throw UserError.about("choose.start", "can be given in only one way");
  for (const list of ["pins", "start"] as const)
    assertWithin(limits, "components", input[list]?.length ?? 0, `${list} has # entries`, `choose.${list}`);
  for (const [i, { hours = [] }] of (input.pins ?? []).entries())
    assertWithin(limits, "hours", hours.length, `pins[${i}] lists # hours`, `choose.pins[${i}].hours`);
  if (input.startFile) assertUpload(limits, input.startFile, "choose.startFile.file");
  return { objective, gap, seconds, scenarios, seed, cover };
}
