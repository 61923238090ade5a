import type { Scenario } from "../../commitment/rules/scenarios.ts";
import type { DispatchProblem } from "../../dispatch/problem/problem.ts";
import type { ChoiceSettings } from "../../inputs/choice/choiceSettings.ts";
import { compileField } from "../../uncertainty/field/compileField.ts";
import { drawMw } from "../../uncertainty/field/drawMw.ts";
import { forecastMw } from "../../uncertainty/field/outlook.ts";
import { countExactDays, countSources, type SourceField } from "../../uncertainty/field/sourceField.ts";

type Drawing = Pick<ChoiceSettings, "scenarios" | "seed">;

export function countScenarios(field: SourceField, { scenarios }: Drawing): number {
  return countExactDays(field) ?? scenarios;
}

/** A table's own, or draws from a stream that no study uses: so a study prices the commitment on fresh ones. */
export function drawScenarios(field: SourceField, drawing: Drawing): Scenario[] {
  const { table } = field;
  if (table) return table.weights.map((weight, i) => ({ weight, mw: Float64Array.from(table.mw[i]) }));
  const count = countScenarios(field, drawing);
  const next = drawMw(compileField(field), drawing.seed, "commitment");
  return Array.from({ length: count }, () => ({ weight: 1 / count, mw: next() }));
}

/** A table's column for a profile stands in for that profile's own MW, which are still its forecast. */
export function forecastScenario(
  field: SourceField,
  { farms, sources = [], profiles = [], grid }: DispatchProblem,
): Scenario {
  let lastNumber = grid.generators.length;
  const profileMw = new Map(profiles.map(({ generator, maxMw }) => [generator ?? ++lastNumber, maxMw]));
  const rows = Array.from({ length: countSources(field) }, (_, row) => {
    const generator = field.table && sources[row - farms.length]?.generator;
    return profileMw.get(generator ?? 0) ?? forecastMw(field, row);
  });
  return { weight: 1, mw: Float64Array.from(rows.flat()) };
}
