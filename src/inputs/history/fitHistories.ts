import { counted } from "../../formats/text/phrases.ts";
import type { DatedScores, ModelMember, NewSourceModel } from "../../store/catalogue/sourceModels.ts";
import type { SourceDescription } from "../../store/catalogue/sources.ts";
import { HOURS_PER_DAY } from "../../uncertainty/hoursPerDay.ts";
import { wantedVarianceFraction } from "../../uncertainty/kl/truncation.ts";
import { scoreSources } from "../../uncertainty/scoring/scoreSources.ts";
import type { SourceCorrelation } from "../../uncertainty/sources/dependence/statedCorrelations.ts";
import { pastHours } from "../../uncertainty/sources/history/pastHours.ts";
import { fitSourceModel, type ModelSettings } from "../../uncertainty/sources/model/sourceModel.ts";
import { type HistorySource, hasHistory, type QuantileSource } from "../../uncertainty/sources/source.ts";
import { UserError } from "../../userError.ts";
import { dateOfDay, dayNumber, overDays, overHorizon, packHistory, unpackHistory } from "./history.ts";
import { historyWarnings, scoreWarnings } from "./modelWarnings.ts";

export type PackedSource = SourceDescription & { id: string; history: Uint8Array };

export interface FitInput {
  sources: (PackedSource | QuantileSource)[];
  operatingDate?: string;
  hours: number;
  correlations?: SourceCorrelation[];
  settings: ModelSettings;
}

/** Older days say little of today's forecaster, and this bounds the time of a fit. */
const MOST_DAYS = 730;
/** Every fit is scored on the days just before it, with the dependence refitted up to this often. */
const SCORED_DAYS = 60;
const WORK_IN_A_FIT = 32;
const WORK_ON_REQUEST = 6000;

/** A model of one day, ready to store, with its scores over the days before. */
export function fitHistories(input: FitInput): Pick<NewSourceModel, "document" | "summary"> {
  const { operatingDate, hours, correlations, settings } = input;
  const today = operatingDate === undefined ? 0 : dayNumber(operatingDate);
  const firstDay = firstDayUsed(
    input.sources.filter((source) => "history" in source),
    today,
  );
  const [day, endDay] = [today - firstDay, today + Math.ceil(hours / HOURS_PER_DAY)];
  const sources = input.sources.map((source, i) => {
    if (!("history" in source)) return source;
    assertForecast(source, input, `sources[${i}]`);
    return historyOver(source, firstDay, endDay);
  });
  const model = fitSourceModel({ ...settings, sources, day, hours, correlations });
  const learned = sources.filter(hasHistory);
  const scores = scoreDays(learned, firstDay, [day - SCORED_DAYS, day], settings, WORK_IN_A_FIT);

  const members = sources.map((source, i): ModelMember => {
    const { name, kind, capacityMw } = source;
    if (!hasHistory(source)) return { name, kind, capacityMw };
    const { id: sourceId } = input.sources[i] as PackedSource;
    return { name, kind, capacityMw, sourceId, historyDays: pastHours(source, day).days.length };
  });
  const { eigenvalues, spectrum, varianceFraction } = model;
  const { mostModes: _, ...truncation } = settings;
  const isShort =
    truncation.modes === undefined && varianceFraction < wantedVarianceFraction(truncation) - 0.02;
  const warnings = [
    ...historyWarnings(learned, day, hours),
    ...(learned.length > 0 ? scoreWarnings(scores) : []),
    ...(isShort
      ? [
          `With so many sources, the ${counted(eigenvalues.length, "mode")} hold ${Math.round(100 * varianceFraction)}% of the variance. Each hour keeps its spread, but the days are smoother than real ones.`,
        ]
      : []),
  ];
  return {
    document: JSON.stringify(model),
    summary: {
      operatingDate,
      hours,
      members,
      truncation,
      eigenvalues,
      spectrum,
      varianceFraction,
      scores,
      warnings,
    },
  };
}

/** The scores of the days from one date to another, both included. */
export function scoreHistories(input: {
  sources: PackedSource[];
  from: string;
  to: string;
  settings: ModelSettings;
}): DatedScores {
  const [firstDay, endDay] = [firstDayUsed(input.sources, dayNumber(input.from)), dayNumber(input.to) + 1];
  const sources = input.sources.map((source) => historyOver(source, firstDay, endDay));
  const scores = scoreDays(
    sources,
    firstDay,
    [dayNumber(input.from) - firstDay, endDay - firstDay],
    input.settings,
    WORK_ON_REQUEST,
  );
  if (scores) return scores;
  throw new UserError(
    `No day from ${input.from} to ${input.to} can be scored: each needs actuals, every source's forecast, and enough history before it`,
    { field: "from" },
  );
}

function historyOver(
  { name, kind, capacityMw, history }: PackedSource,
  firstDay: number,
  endDay: number,
): HistorySource {
  return { name, kind, capacityMw, ...overDays(unpackHistory(history), firstDay, endDay) };
}

function firstDayUsed(sources: PackedSource[], day: number): number {
  return Math.max(
    day - MOST_DAYS,
    Math.min(day, ...sources.map(({ history }) => unpackHistory(history).firstDay)),
  );
}

function assertForecast(source: PackedSource, { operatingDate = "", hours }: FitInput, field: string): void {
  const [history, day] = [unpackHistory(source.history), dayNumber(operatingDate)];
  const gap = overHorizon(history, "forecastMw", day, hours).findIndex(Number.isNaN);
  if (gap < 0) return;
  const { forecast } = packHistory(history).summary;
  const known = forecast
    ? `its forecasts run from ${forecast.from} to ${forecast.to}, in days of ${source.timeZone}`
    : "it has none at all";
  throw new UserError(
    `The source ${JSON.stringify(source.name)} has no forecast for hour ${gap} of ${operatingDate}: ${known}`,
    { field },
  );
}

/** `work` bounds the refits. One counts for 8, or for the square of the sources over 8 if that is more. */
function scoreDays(
  sources: HistorySource[],
  firstDay: number,
  [fromDay, endDay]: [number, number],
  settings: ModelSettings,
  work: number,
): DatedScores | undefined {
  if (sources.length === 0) return undefined;
  const refits = Math.max(1, Math.floor(work / Math.max(8, sources.length ** 2 / 8)));
  const refitDays = Math.ceil((endDay - fromDay) / refits);
  const { days, bySource, ...scores } = scoreSources({ ...settings, sources, fromDay, endDay, refitDays });
  if (days.length === 0) return undefined;
  return {
    ...scores,
    from: dateOfDay(firstDay + days[0]),
    to: dateOfDay(firstDay + days[days.length - 1]),
    days: days.length,
    bySource: bySource.map((own, s) => ({ ...own, name: sources[s].name })),
  };
}
