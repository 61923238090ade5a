import type { SourceModelRow } from "../../store/catalogue/sourceModels.ts";
import type { ScenarioTable } from "../../uncertainty/field/scenarioTable.ts";
import { type SourceField, tableField, withSources } from "../../uncertainty/field/sourceField.ts";
import type { SourceModel } from "../../uncertainty/sources/model/sourceModel.ts";

/** A stored model alone, in the order of its members. `content` is its parsed document. */
export function fieldOfModel({ kind, hours }: SourceModelRow, content: unknown): SourceField {
  return kind === "TABLE"
    ? tableField(content as ScenarioTable, hours)
    : withSources({ hours, dimension: 0, farms: [] }, content as SourceModel);
}
