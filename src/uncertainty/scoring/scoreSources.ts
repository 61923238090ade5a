import { normalQuantile } from "../../numerics/special/normalQuantile.ts";
import { compileField } from "../field/compileField.ts";
import { drawMw } from "../field/drawMw.ts";
import { HOURS_PER_DAY as HOURS } from "../hoursPerDay.ts";
import { CompiledMargins } from "../margins/compiledMargins.ts";
import { isCertain, type Margins, marginChances, marginValue } from "../margins/margins.ts";
import { lagCorrelations } from "../sources/dependence/lagCorrelations.ts";
import { LearnedSource } from "../sources/history/learnedSource.ts";
import { dayOf, lastDays, type MarginLearner, type PastHours } from "../sources/history/pastHours.ts";
import { expandMargins, type ModelSettings, type SourceModel } from "../sources/model/sourceModel.ts";
import { type HistorySource, netLoadSign } from "../sources/source.ts";
import type { ModelScores } from "./scores.ts";
import { chancesAmong, crpsOfSorted, ScoreTally } from "./scoreTally.ts";

export interface ScoringInput extends ModelSettings {
  sources: HistorySource[];
  /** The first day to score, and the one after the last. */
  fromDay: number;
  endDay: number;
  /** The days between fits, or for the margins a week if that is less. At 1, each day has the model that a study would. */
  refitDays: number;
}

/** Totals and ramps are ranked among this many scenarios. */
const SCENARIOS = 256;
/** The CRPS of margins is that of equally likely quantiles, at these scores. */
const CRPS_SCORES = Float64Array.from({ length: 64 }, (_, i) => normalQuantile((i + 0.5) / 64));
const PAST_ERROR_DAYS = 60;
const MOST_DAYS_BETWEEN_MARGINS = 7;

/**
 * Fits each day from the days before it, and holds the result against that day's actuals. A day is scored once all
 * sources have enough history, if they all have its forecasts and any has actuals.
 */
export function scoreSources(input: ScoringInput): ModelScores {
  const { fromDay, endDay, refitDays } = input;
  const sources = input.sources.map((source) => new LearnedSource(source, endDay));
  const firstDay = Math.max(fromDay, ...sources.map((source) => source.firstDay));
  const days = Array.from({ length: Math.max(0, endDay - firstDay) }, (_, i) => firstDay + i).filter(
    (day) =>
      sources.every(({ past }) => dayOf(past.forecastMw, day).filter((mw) => mw >= 0).length === HOURS) &&
      sources.some(({ past }) => past.days.includes(day)),
  );
  const normalScores = days.length > 0 ? sources.map((source) => source.normalScores()) : [];
  const tallies = sources.map(() => new ScoreTally());
  const [overall, netLoad] = [new ScoreTally(), new ScoreTally()];

  let fitted: { day: number; model: SourceModel; scores: Float64Array[] } | undefined;
  let learned: { day: number; bySource: ReturnType<MarginLearner>[] } | undefined;
  for (const day of days) {
    if (!learned || day >= learned.day + Math.min(refitDays, MOST_DAYS_BETWEEN_MARGINS))
      learned = { day, bySource: sources.map((source) => source.learn(day)) };
    const margins = learned.bySource.map((quantilesOf, s) => sources[s].margins(day, HOURS, quantilesOf));
    // A source that was certain at the last fit has no modes to be uncertain with.
    const hasWoken = ({ modes }: SourceModel["sources"][number], s: number): boolean =>
      modes.length === 0 && margins[s].byHour.some((_, hour) => !isCertain(margins[s], hour));
    if (!fitted || day >= fitted.day + refitDays || fitted.model.sources.some(hasWoken)) {
      const model = expandMargins(margins, lagCorrelations(normalScores, day, HOURS), input);
      fitted = { day, model, scores: drawScores(model) };
    }
    const net = { scenarios: new Float64Array(SCENARIOS * HOURS), actual: new Float64Array(HOURS) };
    for (const [s, { past }] of sources.entries()) {
      const scenarios = scenariosOf(margins[s], fitted.scores, s);
      const actual = dayOf(past.actualMw, day);
      scoreHours([tallies[s], overall], past, day, margins[s]);
      scorePaths([tallies[s], overall], scenarios, actual, (hour) => isDarkHour(past, day, hour));
      const sign = netLoadSign(past.kind);
      for (let i = 0; i < scenarios.length; i++) net.scenarios[i] += sign * scenarios[i];
      for (let hour = 0; hour < HOURS; hour++) net.actual[hour] += sign * actual[hour];
    }
    scoreNetLoad(netLoad, net.scenarios, net.actual, (hour) =>
      sources.every(({ past }) => isDarkHour(past, day, hour)),
    );
  }
  const { hour, dayTotal, ramp } = netLoad.scores();
  const bySource = tallies.map((tally) => tally.scores());
  return { days, refitDays, bySource, overall: overall.scores(), netLoad: { hour, dayTotal, ramp } };
}

/** Scenarios of the normal scores themselves, which serve any day's margins. */
function drawScores({ eigenvalues, sources }: SourceModel): Float64Array[] {
  const byHour = Array.from({ length: HOURS }, () => [0, 1]);
  const margins: Margins = { scores: [0, 1], byHour, lowest: -Number.MAX_VALUE, highest: null };
  const field = { hours: HOURS, dimension: eigenvalues.length, farms: [] };
  const map = compileField({ ...field, sources: sources.map(({ modes }) => ({ margins, modes })) });
  return Array.from({ length: SCENARIOS }, drawMw(map, 1, "scoring"));
}

/** One source's MW, by scenario and then hour. */
function scenariosOf(margins: Margins, scores: Float64Array[], source: number): Float64Array {
  const compiled = new CompiledMargins(margins);
  const mw = new Float64Array(SCENARIOS * HOURS);
  for (const [i, scenario] of scores.entries()) compiled.writeValues(dayOf(scenario, source), mw, i * HOURS);
  return mw;
}

/** A solar plant with no forecast power is surely right, which would flatter the scores. */
function isDarkHour({ kind, forecastMw }: PastHours, day: number, hour: number): boolean {
  return kind === "SOLAR" && forecastMw[day * HOURS + hour] === 0;
}

/** Net load has no margins, so its hours too are ranked among the scenarios. */
function scoreNetLoad(
  tally: ScoreTally,
  scenarios: Float64Array,
  actual: Float64Array,
  isDark: (hour: number) => boolean,
): void {
  scorePaths([tally], scenarios, actual, isDark);
  for (const [hour, actualMw] of actual.entries()) {
    if (Number.isNaN(actualMw) || isDark(hour)) continue;
    const drawnMw = new Float64Array(SCENARIOS).map((_, i) => scenarios[i * HOURS + hour]);
    tally.addHour(chancesAmong(drawnMw, actualMw));
  }
}

function scoreHours(tallies: ScoreTally[], past: PastHours, day: number, margins: Margins): void {
  const { forecastMw, actualMw, capacityMw } = past;
  const earlier = lastDays(past, day, PAST_ERROR_DAYS);
  const scaleMw = capacityMw ?? dayOf(forecastMw, day).reduce((sum, mw) => sum + mw) / HOURS;
  for (const [hour, actual] of dayOf(actualMw, day).entries()) {
    if (Number.isNaN(actual)) continue;
    const forecast = forecastMw[day * HOURS + hour];
    const withPastErrors = earlier
      .map((other) => other * HOURS + hour)
      .filter((t) => actualMw[t] >= 0)
      .map((t) =>
        capacityMw === null && forecastMw[t] > 0
          ? forecast * (actualMw[t] / forecastMw[t])
          : Math.max(0, Math.min(capacityMw ?? Infinity, forecast + (actualMw[t] - forecastMw[t]))),
      );
    const [model, pastErrors] = [
      CRPS_SCORES.map((score) => marginValue(margins, hour, score)),
      Float64Array.from(withPastErrors.length > 0 ? withPastErrors : [forecast]).sort(),
    ].map((values) => crpsOfSorted(values, actual) / (scaleMw || 1));
    for (const tally of tallies) {
      tally.addCrps(model, pastErrors);
      if (!isDarkHour(past, day, hour)) tally.addHour(marginChances(margins, hour, actual));
    }
  }
}

/** The day's total, over the hours that have an actual, and each ramp between two such hours. */
function scorePaths(
  tallies: ScoreTally[],
  scenarios: Float64Array,
  actual: Float64Array,
  isDark: (hour: number) => boolean,
): void {
  const totals = new Float64Array(SCENARIOS);
  const ramps = new Float64Array(SCENARIOS);
  let total = 0;
  for (let hour = 0; hour < HOURS; hour++) {
    if (Number.isNaN(actual[hour])) continue;
    total += actual[hour];
    for (let i = 0; i < SCENARIOS; i++) totals[i] += scenarios[i * HOURS + hour];
    if (hour === 0 || Number.isNaN(actual[hour - 1]) || (isDark(hour) && isDark(hour - 1))) continue;
    for (let i = 0; i < SCENARIOS; i++)
      ramps[i] = scenarios[i * HOURS + hour] - scenarios[i * HOURS + hour - 1];
    const chances = chancesAmong(ramps, actual[hour] - actual[hour - 1]);
    for (const tally of tallies) tally.ramp.add(chances);
  }
  for (const tally of tallies) tally.dayTotal.add(chancesAmong(totals, total));
}
