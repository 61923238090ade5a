import { findSourceModelDocuments, type SourceModelRow } from "../../store/catalogue/sourceModels.ts";
import type { Store } from "../../store/connection/store.ts";
import type { ScenarioTable } from "../../uncertainty/field/scenarioTable.ts";
import { type SourceField, tableField, withSources } from "../../uncertainty/field/sourceField.ts";
import type { SourceModel } from "../../uncertainty/sources/model/sourceModel.ts";
import type { WindField } from "../../uncertainty/wind/windField.ts";
import { UserError } from "../../userError.ts";

/** The field of a problem's farms and its model, whose members are taken in the order of `places`. */
export async function fieldWithModel(
  store: Store,
  farms: WindField,
  model: SourceModelRow,
  places: number[],
): Promise<SourceField> {
  const { hours } = farms;
  const isTable = model.kind === "TABLE";
  if (isTable ? model.hours < hours : model.hours !== hours) {
    throw new UserError(
      `${isTable ? "The scenarios have" : "The source model has"} ${model.hours} hours, but the problem has ${hours}`,
      {
        field: "sourceModelId",
      },
    );
  }
  const [stored] = await findSourceModelDocuments(store, [model.id]);
  if (!stored) throw UserError.notFound("source model", model.id, "sourceModelId");
  if (!isTable) {
    const fitted: SourceModel = JSON.parse(stored.document);
    return withSources(farms, { ...fitted, sources: places.map((place) => fitted.sources[place]) });
  }
  const { weights, mw }: ScenarioTable = JSON.parse(stored.document);
  const taken = mw.map((day) =>
    places.flatMap((place) => day.slice(place * model.hours, place * model.hours + hours)),
  );
  return tableField({ weights, mw: taken }, hours);
}

/** A model's own warnings, and what the problem leaves out of it. */
export function modelWarnings(model: SourceModelRow, hours: number): string[] {
  const cut = `The scenarios have ${model.hours} hours, of which the first ${hours} were taken.`;
  return [...model.warnings, ...(model.hours > hours ? [cut] : [])];
}
