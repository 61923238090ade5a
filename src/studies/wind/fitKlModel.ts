import { insertKlModel, type KlModelRow } from "../../store/klModels.ts";
import { readRecord } from "../../store/windRecords.ts";
import { UserError } from "../../userError.ts";
import type { Truncation } from "../../wind/klModel.ts";
import type { Runtime } from "../runtime.ts";
import { chooseMonths } from "./months.ts";
import type { DayChoice } from "./record/fitRecord.ts";
import { requireSite } from "./sites.ts";

export async function fitKlModel(
  { store, requestThreads }: Runtime,
  { siteId, ...choice }: Partial<DayChoice> & Truncation & { siteId: string },
): Promise<KlModelRow> {
  const months = chooseMonths(choice.months);
  const { from, to } = choice;
  if (from && to && to < from) throw UserError.about("to", `is ${to}, which is before from, ${from}`);
  const { name, timeZone } = await requireSite(store, siteId, "siteId");
  const series = await readRecord(store, siteId);
  if (series.length === 0) {
    throw new UserError(
      `The site ${JSON.stringify(name)} has no measurements: add some with importWindSeries`,
      {
        field: "siteId",
      },
    );
  }
  const fit = await requestThreads.run("fitRecord", { ...choice, months, series, timeZone });
  return insertKlModel(store, { siteId, kind: "EMPIRICAL", ...fit });
}
