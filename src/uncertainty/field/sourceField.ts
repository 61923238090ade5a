import type { ModelledSource, SourceModel } from "../sources/model/sourceModel.ts";
import type { WindField } from "../wind/windField.ts";
import type { ScenarioTable } from "./scenarioTable.ts";

/**
 * All that turns independent standard normals ξ into MW, as plain JSON: farms, then sources; or a table alone.
 * Studies store it and surrogates export it. With farms alone it is a `WindField`, key for key.
 */
export interface SourceField extends WindField {
  /** They follow the farms in the MW, and their modes weigh the last coordinates of ξ. */
  sources?: ModelledSource[];
  table?: ScenarioTable;
  /** Of the rows of MW, for readers of an export. A field of lognormal farms alone has none. */
  names?: string[];
}

/** The farms are independent of the sources. */
export function withSources(farms: WindField, { eigenvalues, sources }: SourceModel): SourceField {
  return { ...farms, dimension: farms.dimension + eigenvalues.length, sources };
}

export function tableField(table: ScenarioTable, hours: number): SourceField {
  return { hours, dimension: 1, farms: [], table };
}

/** Farms included. */
export function countSources({ hours, farms, sources = [], table }: SourceField): number {
  return table ? table.mw[0].length / hours : farms.length + sources.length;
}

/** How many days there are, where they can all be listed. */
export function countExactDays({ table, dimension }: SourceField): number | undefined {
  return table?.weights.length ?? (dimension === 0 ? 1 : undefined);
}

/** Whether a reader of version 1 of the export knows all of it. */
export function isLognormalWind({ farms, sources, table }: SourceField): boolean {
  return !sources && !table && farms.every(({ margins }) => !margins);
}
