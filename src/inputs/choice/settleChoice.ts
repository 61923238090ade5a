import { buildChoice, countColumns } from "../../commitment/rules/choice.ts";
import { buildDayModel, type DayModel } from "../../dispatch/model/dayModel.ts";
import type { Grid } from "../../dispatch/problem/grid.ts";
import { requireHourly } from "../../dispatch/problem/requirements.ts";
import { requireGenerator } from "../../dispatch/problem/unitSettings.ts";
import { assertWithin, type Limits } from "../checks/limits.ts";
import { withinField } from "../checks/withinField.ts";
import { generatorFinder } from "../day/generatorNames.ts";
import { type LpSource, toDispatchProblem } from "../day/lpSource.ts";
import { readCommitmentTable } from "../day/readCommitmentTable.ts";
import type { ChoiceInput, ChoiceSettings } from "./choiceSettings.ts";

interface UnsettledChoice {
  lp: LpSource;
  input: ChoiceInput;
  operatingDate?: string;
  /** How many will be solved. */
  scenarios: number;
  limits: Limits;
}

/** What a choice needs its grid for: numbers in place of names, and the refusals that take no solve. */
export function settleChoice(unsettled: UnsettledChoice): Pick<ChoiceSettings, "pins" | "start"> {
  const { lp, input, operatingDate, limits } = unsettled;
  const grid: Grid = JSON.parse(lp.gridDocument);
  const problem = toDispatchProblem(grid, lp.problem);
  const model = buildDayModel(problem);
  const { hours, units } = model;
  assertSize(model, unsettled.scenarios, limits);

  const find = generatorFinder(grid.generators);
  const pins = (input.pins ?? []).map(({ on, hours, ...unit }, i) => ({
    generator: find(unit, `choose.pins[${i}]`),
    on,
    hours,
  }));
  buildChoice(problem, pins);

  const { startFile } = input;
  const chosen = new Set(units.map(({ row }) => row + 1));
  const uncommitted = new Set(grid.generators.flatMap((_, row) => (chosen.has(row + 1) ? [] : row + 1)));
  const table =
    startFile &&
    withinField("choose.startFile", () =>
      readCommitmentTable(startFile, { grid, uncommitted, operatingDate, hours, limits }),
    );
  const listed = input.start?.map(({ on, ...unit }, i) => {
    const field = `choose.start[${i}]`;
    const generator = find(unit, field);
    requireGenerator(grid, generator, `${field}.generator`);
    requireHourly(on, hours, `${field}.on`);
    return { generator, on };
  });
  return { pins, start: table?.commitment ?? listed };
}

function assertSize(model: DayModel, scenarios: number, limits: Limits): void {
  const { hours, units, sources } = model;
  const columns = countColumns(model);
  assertWithin(limits, "choiceColumns", columns, "The commitment's MIP would have # columns", "choose");
  const values = scenarios * hours * (units.length + sources.length);
  const asked = "Scenarios times hours times units and sources make # prices";
  assertWithin(limits, "choiceValues", values, asked, "choose.scenarios");
}
