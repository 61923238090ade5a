import { checkSeed, checkWholeNumber } from "../../estimators/design/inputChecks.ts";
import { UserError } from "../../userError.ts";
import { assertWithin } from "../checks/limits.ts";
import type { InputContext } from "../context.ts";
import { sourceNames, uniqueNames } from "../day/rowNames.ts";
import type { Day } from "../day/storedProblem.ts";

export interface DrawRequest {
  count: number;
  seed: number;
}

export function assertDraw({ count, seed }: DrawRequest): void {
  checkWholeNumber("count", count, 1);
  checkSeed("seed", seed);
}

/** Equally likely scenarios of a day's farms and sources, as a table that can stand in place of its model. */
export function sourcesCsv(
  { limits, requestThreads }: InputContext,
  { problem, windField }: Day,
  draw: DrawRequest,
): Promise<string> {
  assertDraw(draw);
  const names = uniqueNames(sourceNames(problem));
  if (names.length === 0)
    throw new UserError("The study has no farms or sources, so there are no scenarios to draw");
  assertWithin(
    limits,
    "scenarioValues",
    draw.count * names.length * windField.hours,
    "The scenarios would have # values",
    "count",
  );
  return requestThreads.run("drawScenarios", { field: windField, names, ...draw });
}
