import { insertKlModel, type KlModelRow } from "../../store/catalogue/klModels.ts";
import { readRecord } from "../../store/catalogue/windRecords.ts";
import type { Truncation } from "../../uncertainty/kl/truncation.ts";
import type { SpeedTransform } from "../../uncertainty/wind/speed/empiricalKlModel.ts";
import { UserError } from "../../userError.ts";
import type { InputContext } from "../context.ts";
import type { DayChoice } from "../record/fitRecord.ts";
import { chooseMonths } from "../tables/months.ts";
import { requireSite } from "./sites.ts";

export async function fitKlModel(
  { store, requestThreads }: InputContext,
  { siteId, ...choice }: Partial<DayChoice> & Truncation & { siteId: string; transform?: SpeedTransform },
): Promise<KlModelRow> {
  const months = chooseMonths(choice.months);
  const { from, to } = choice;
  if (from && to && to < from) throw UserError.about("to", `is ${to}, which is before from, ${from}`);
  const { name, timeZone, powerCurve } = await requireSite(store, siteId, "siteId");
  const series = await readRecord(store, siteId);
  if (series.length === 0) {
    throw new UserError(
      `The site ${JSON.stringify(name)} has no measurements: add some with importWindSeries`,
      {
        field: "siteId",
      },
    );
  }
  const fit = await requestThreads.run("fitRecord", { ...choice, months, series, timeZone, powerCurve });
  return insertKlModel(store, { siteId, kind: "EMPIRICAL", ...fit });
}
