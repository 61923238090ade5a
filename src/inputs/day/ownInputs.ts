import type { Profile } from "../../dispatch/problem/problem.ts";
import { excerpt } from "../../formats/bytes/fileError.ts";
import { isoDate } from "../../formats/isoDate.ts";
import type { DatedSeries, GridDocument, OwnInputs, SeriesWindow } from "../../formats/system/gridFile.ts";
import { hourMs } from "../../formats/timeZone.ts";
import { UserError } from "../../userError.ts";

export interface ChosenDay {
  operatingDate?: string;
  /** They multiply the grid's own load. Their length is the horizon. */
  loadFactors: number[];
  shedPenalty: number;
}

/** What a grid's own files give for a day: its lists cut to the horizon, and its forecasts for the date. */
export function ownInputs(
  { day }: GridDocument,
  forecasts: SeriesWindow[],
  chosen: ChosenDay,
): OwnInputs | undefined {
  if (!day) return undefined;
  const { operatingDate, loadFactors } = chosen;
  const hours = loadFactors.length;
  if (day.hours !== undefined && hours > day.hours)
    throw UserError.about("hours", `is ${hours}, but the grid's file has only ${day.hours}`);
  const of = (quantity: DatedSeries["quantity"]): SeriesWindow[] =>
    forecasts.filter((series) => series.quantity === quantity).sort((a, b) => a.subject - b.subject);
  const take = (series: SeriesWindow): number[] => takeDay(series, operatingDate, hours);
  const lowerBounds = new Map(of("MIN_MW").map((series) => [series.subject, series]));
  const toProfile = (upper: SeriesWindow): Profile => {
    const lower = lowerBounds.get(upper.subject);
    const [maxMw, minMw] = [take(upper), lower && take(lower)];
    const hour = maxMw.findIndex((mw, h) => mw < (minMw?.[h] ?? 0) || (minMw?.[h] ?? 0) < 0);
    if (hour < 0) return { generator: upper.subject, maxMw, minMw };
    const bounds = `from ${minMw?.[hour] ?? 0} to ${maxMw[hour]} MW`;
    throw new UserError(
      `${upper.file}: ${excerpt(upper.name)} would run ${bounds} in hour ${hour} of ${operatingDate}`,
    );
  };
  const cut = (values: number[] | undefined): number[] | undefined => values?.slice(0, hours);
  const loads = [
    ...(day.loads ?? []),
    ...of("LOAD_MW").map((series) => ({ area: series.subject, mw: take(series) })),
  ];
  return {
    loads: loads.map((load) => ({ ...load, mw: cut(load.mw)?.map((mw, hour) => mw * loadFactors[hour]) })),
    profiles: [
      ...(day.profiles ?? []).map((own) => ({
        ...own,
        maxMw: own.maxMw.slice(0, hours),
        minMw: cut(own.minMw),
      })),
      ...of("MAX_MW").map(toProfile),
    ],
    storage: day.storage,
    dcLines: day.dcLines,
    units: (day.initialDate ?? operatingDate) === operatingDate ? day.units : undefined,
    reserveMw: cut(day.reserveMw),
    surplusPenalty: day.dumpsSurplus ? chosen.shedPenalty : undefined,
  };
}

/** Every hour of the horizon must have a value. */
function takeDay(series: SeriesWindow, date: string | undefined, hours: number): number[] {
  const { file, name, span } = series;
  const [first, last] = [span.startMs, span.startMs + (span.hours - 1) * hourMs].map(isoDate);
  if (date === undefined)
    throw UserError.about(
      "operatingDate",
      `is needed, as the grid has dated series: ${file} runs from ${first} to ${last}`,
    );
  const dayMs = Date.parse(date);
  return Array.from({ length: hours }, (_, hour) => {
    const atMs = dayMs + hour * hourMs;
    const mw = series.mw[(atMs - series.startMs) / hourMs];
    if (mw !== undefined && !Number.isNaN(mw)) return mw;
    const cause =
      isoDate(atMs) < first || isoDate(atMs) > last
        ? `${isoDate(atMs)} is outside its series, which run from ${first} to ${last}`
        : `${excerpt(name)} has no value for hour ${hour % 24} of ${isoDate(atMs)}`;
    throw new UserError(`${file}: ${cause}`, { field: "operatingDate" });
  });
}
