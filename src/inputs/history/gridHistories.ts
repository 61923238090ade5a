import type { DatedSeries, GridDocument } from "../../formats/system/gridFile.ts";
import { dayMs, hourMs } from "../../formats/timeZone.ts";
import type { SourceDescription, StoredHistory } from "../../store/catalogue/sources.ts";
import { HOURS_PER_DAY } from "../../uncertainty/hoursPerDay.ts";
import { packHistory } from "./history.ts";

export interface GridHistory extends Omit<SourceDescription, "timeZone">, StoredHistory {
  /** Where it is: a plant's generator and bus, or a load's area. */
  place: { generator?: number; bus?: number; area?: number };
}

/** A source for each plant and area of a folder that has both a day-ahead and a real-time series. Plants come first. */
export function gridHistories({
  gridDocument,
  series,
}: {
  gridDocument: string;
  series: DatedSeries[];
}): GridHistory[] {
  const { generators }: GridDocument = JSON.parse(gridDocument);
  const forecastsOf = (wanted: DatedSeries["quantity"]): DatedSeries[] =>
    series.filter(({ kind, quantity }) => kind === "FORECAST" && quantity === wanted);
  const actuals = new Map(
    series.filter(({ kind }) => kind === "ACTUAL").map((one) => [`${one.quantity} ${one.subject}`, one]),
  );
  return [...forecastsOf("MAX_MW"), ...forecastsOf("LOAD_MW")].flatMap((forecast): GridHistory[] => {
    const { quantity, subject } = forecast;
    const actual = actuals.get(`${quantity} ${subject}`);
    if (!actual) return [];
    const history = historyOf(forecast, actual);
    if (quantity === "LOAD_MW")
      return [
        { name: `area ${subject}`, kind: "LOAD", capacityMw: null, place: { area: subject }, ...history },
      ];
    const { type = "", maxMw, bus, inService } = generators[subject - 1];
    // The series is what bounds a profile, even where it passes the rating in gen.csv.
    const capacityMw = forecast.mw.reduce((most, mw) => Math.max(most, mw || 0), maxMw ?? 0);
    if (!inService || capacityMw === 0) return [];
    const kind = /wind/i.test(type) ? "WIND" : "SOLAR";
    return [{ name: forecast.name, kind, capacityMw, place: { generator: subject, bus }, ...history }];
  });
}

function historyOf(forecast: DatedSeries, actual: DatedSeries): StoredHistory {
  const firstDay = Math.floor(forecast.startMs / dayMs);
  const endDay = Math.ceil((forecast.startMs + forecast.mw.length * hourMs) / dayMs);
  const [forecastMw, actualMw] = [forecast, actual].map(({ startMs, mw }) => {
    const shift = (firstDay * dayMs - startMs) / hourMs;
    return new Float64Array((endDay - firstDay) * HOURS_PER_DAY).map((_, t) => mw[t + shift] ?? Number.NaN);
  });
  return packHistory({ firstDay, forecastMw, actualMw });
}
