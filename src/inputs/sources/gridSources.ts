import { assertTimeZone } from "../../formats/timeZone.ts";
import { readGridSeries } from "../../store/catalogue/gridSeries.ts";
import type { SourceRow } from "../../store/catalogue/sources.ts";
import { allOrNothing } from "../../store/connection/allOrNothing.ts";
import type { InputContext } from "../context.ts";
import type { GridHistory } from "../history/gridHistories.ts";
import { loadGrid } from "../problem/prepareLp.ts";
import { findOrInsertSource } from "./sources.ts";

/** From before any series, for more hours than any has. */
const ALL_TIME = [Number.MIN_SAFE_INTEGER, 2 ** 27] as const;

/** What a folder has both series of. It stores nothing. */
export async function readGridHistories(
  { store, requestThreads }: InputContext,
  gridId: string,
): Promise<GridHistory[]> {
  const { gridDocument } = await loadGrid(store, gridId);
  const actuals = await readGridSeries(store, gridId, "ACTUAL", ...ALL_TIME);
  if (actuals.length === 0) return [];
  const series = [...(await readGridSeries(store, gridId, "FORECAST", ...ALL_TIME)), ...actuals];
  return requestThreads.run("gridHistories", { gridDocument, series });
}

export async function importGridSources(
  context: InputContext,
  { gridId, timeZone = "UTC" }: { gridId: string; timeZone?: string },
): Promise<SourceRow[]> {
  assertTimeZone(timeZone, "timeZone");
  const histories = await readGridHistories(context, gridId);
  return allOrNothing(context.store, async (store) => {
    const sources: SourceRow[] = [];
    for (const history of histories) sources.push(await findOrInsertSource(store, { ...history, timeZone }));
    return sources;
  });
}
