import { excerpt } from "../../formats/bytes/fileError.ts";
import { requireSourceModel } from "../../store/catalogue/sourceModels.ts";
import type { Store } from "../../store/connection/store.ts";
import { HOURS_PER_DAY } from "../../uncertainty/hoursPerDay.ts";
import { UserError } from "../../userError.ts";
import type { GivenMw } from "../day/givenMw.ts";
import { sourceNames } from "../day/rowNames.ts";
import type { StoredProblem } from "../day/storedProblem.ts";
import { actualsOver, dateOfDay, dayNumber, unpackHistory } from "../history/history.ts";
import { requireSource } from "./sources.ts";

/** The stored actuals of each of a day's sources that `given` leaves out, as its history now has them. */
export async function readActuals(
  store: Store,
  problem: StoredProblem,
  given: GivenMw[],
): Promise<GivenMw[]> {
  const { sourceModelId, farms, sources = [], loadFactors } = problem;
  const model =
    sourceModelId === undefined ? undefined : await requireSourceModel(store, sourceModelId, "studyId");
  const actuals: GivenMw[] = [];
  for (const [row, name] of sourceNames(problem).entries()) {
    const { generator } = sources[row - farms.length] ?? {};
    const isGiven = (mw: GivenMw): boolean =>
      mw.source === row || mw.name === name || (generator !== undefined && mw.generator === generator);
    if (given.some(isGiven)) continue;
    const member = row < farms.length ? undefined : model?.members.find((each) => each.name === name);
    if (!member?.sourceId || !model?.operatingDate)
      throw UserError.about("mw", `is needed for ${excerpt(name)}, which has no stored actuals`);
    const { history, timeZone } = await requireSource(store, member.sourceId, "studyId");
    const day = dayNumber(model.operatingDate);
    const mw = actualsOver(unpackHistory(history), day, loadFactors.length, timeZone);
    const gap = mw.findIndex(Number.isNaN);
    if (gap >= 0) {
      const when = `hour ${gap % HOURS_PER_DAY} of ${dateOfDay(day + Math.floor(gap / HOURS_PER_DAY))}`;
      throw new UserError(`The source ${excerpt(name)} has no actual for ${when}`, { field: "mw" });
    }
    // A meter shows an idle plant's own use as a little below 0.
    actuals.push({ source: row, mw: member.kind === "LOAD" ? mw : mw.map((value) => Math.max(0, value)) });
  }
  return actuals;
}
