import { UserError } from "../../../userError.ts";
import { HOURS_PER_DAY } from "../../hoursPerDay.ts";
import type { Truncation } from "../../kl/truncation.ts";
import { FARTHEST_SCORE, type Margins, marginValue } from "../../margins/margins.ts";
import { type JointExpansion, jointExpansion, type SourceMode } from "../dependence/jointExpansion.ts";
import { type Correlations, lagCorrelations } from "../dependence/lagCorrelations.ts";
import { type SourceCorrelation, statedCorrelations } from "../dependence/statedCorrelations.ts";
import { LearnedSource } from "../history/learnedSource.ts";
import { LEAST_HISTORY_DAYS } from "../history/pastHours.ts";
import { hasHistory, type QuantileSource, type Source } from "../source.ts";
import { quantileMargins } from "./quantileMargins.ts";

/** MW[h] = margins at hour h and the normal score that `modes` give. With no modes, the score is 0. */
export interface ModelledSource {
  margins: Margins;
  modes: SourceMode[];
  /** The point forecast, where there is one. It plays no part in the scenarios. */
  forecastMw?: number[];
}

/** One day's uncertainty in MW: a KL expansion of all the sources' normal scores. Plain JSON. */
export interface SourceModel extends Omit<JointExpansion, "modesBySource"> {
  hours: number;
  sources: ModelledSource[];
}

export interface ModelSettings extends Truncation {
  /** The most coordinates that the model may take, whatever variance they hold. */
  mostModes: number;
}

export interface SourceModelInput extends ModelSettings {
  sources: Source[];
  /** The operating day, counted from the first of the histories. They must have a forecast for all of its `hours`. */
  day: number;
  hours: number;
  correlations?: SourceCorrelation[];
}

/** An hour whose spread is below this share of its source's widest counts for less in the expansion, as at night. */
const FULL_IMPORTANCE = 0.1;
/** Above 0, so that every hour has a score that is tied to its neighbours'. */
const LEAST_IMPORTANCE = 1e-3;

/** No actual of `day` or later has any effect. Sources with quantiles are independent of those with a history. */
export function fitSourceModel(input: SourceModelInput): SourceModel {
  const { sources, day, hours } = input;
  const learned: LearnedSource[] = [];
  const stated: QuantileSource[] = [];
  // `place` is a source's position among its own kind.
  const parts = sources.map((source, i) => {
    const field = `sources[${i}]`;
    if (!hasHistory(source))
      return {
        isLearned: false,
        place: stated.push(source) - 1,
        margins: quantileMargins(source, hours, field),
      };
    const history = new LearnedSource(source, day);
    assertEnoughHistory(history, field);
    const forecastMw = [...history.past.forecastMw.subarray(day * HOURS_PER_DAY).subarray(0, hours)];
    return {
      isLearned: true,
      place: learned.push(history) - 1,
      margins: history.margins(day, hours),
      forecastMw,
    };
  });
  const scores = learned.map((source) => source.normalScores());
  const ofLearned = lagCorrelations(scores, day, hours);
  const ofStated = statedCorrelations(stated, input.correlations ?? [], hours);
  const correlations: Correlations = (a, b) => {
    const { isLearned, place } = parts[a];
    return isLearned === parts[b].isLearned
      ? (isLearned ? ofLearned : ofStated)(place, parts[b].place)
      : null;
  };
  const model = expandMargins(
    parts.map(({ margins }) => margins),
    correlations,
    input,
  );
  return {
    ...model,
    sources: model.sources.map((source, i) => ({ ...source, forecastMw: parts[i].forecastMw })),
  };
}

export function expandMargins(
  margins: Margins[],
  correlations: Correlations,
  settings: ModelSettings,
): SourceModel {
  const importance = margins.map(importanceByHour);
  const { modesBySource, ...expansion } = jointExpansion(
    correlations,
    importance,
    settings,
    settings.mostModes,
  );
  const lost = modesBySource.findIndex((modes, i) => importance[i] && modes.length === 0);
  if (lost >= 0) {
    throw UserError.about(
      "modes",
      `are too few at ${expansion.eigenvalues.length}: none of them moves sources[${lost}], which is uncertain`,
    );
  }
  const sources = margins.map((own, i) => ({ margins: own, modes: modesBySource[i] }));
  return { hours: margins[0].byHour.length, ...expansion, sources };
}

function importanceByHour(margins: Margins): number[] | null {
  const spreads = margins.byHour.map(
    (_, hour) => marginValue(margins, hour, FARTHEST_SCORE) - marginValue(margins, hour, -FARTHEST_SCORE),
  );
  const full = FULL_IMPORTANCE * Math.max(...spreads);
  return full > 0 ? spreads.map((spread) => Math.max(LEAST_IMPORTANCE, Math.min(1, spread / full))) : null;
}

function assertEnoughHistory({ past: { name, days } }: LearnedSource, field: string): void {
  if (days.length >= LEAST_HISTORY_DAYS) return;
  throw new UserError(
    `The source ${JSON.stringify(name)} has too little history: learning its errors needs ${LEAST_HISTORY_DAYS} days with both forecast and actual before the operating date, and it has ${days.length}. Add history, or give its quantiles`,
    { field },
  );
}
