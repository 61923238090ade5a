import { HOURS_PER_DAY } from "../../hoursPerDay.ts";
import { isCertain, type Margins, normalScore } from "../../margins/margins.ts";
import { TABLE_SCORES } from "../../margins/sampleQuantiles.ts";
import type { HistorySource } from "../source.ts";
import { hourOfDayMargins } from "./hourOfDayMargins.ts";
import { dayOf, LEAST_HISTORY_DAYS, type MarginLearner, type PastHours, pastHours } from "./pastHours.ts";
import { windMargins } from "./windMargins.ts";

/** For the normal scores, margins are learned again once the history has grown by this factor: linear time in all. */
const GROWTH_BETWEEN_FITS = 1.5;

/** What the history of one source says of any day up to `endDay`, each from the days before it alone. */
export class LearnedSource {
  readonly past: PastHours;
  readonly learn: MarginLearner;

  constructor(source: HistorySource, endDay: number) {
    this.past = pastHours(source, endDay);
    this.learn = (source.kind === "WIND" ? windMargins : hourOfDayMargins)(this.past);
  }

  /** The first day that has enough history before it; infinite if there is none. */
  get firstDay(): number {
    return (this.past.days[LEAST_HISTORY_DAYS - 1] ?? Number.POSITIVE_INFINITY) + 1;
  }

  /** In MW. A horizon's later days take the errors of its first: the history has no longer lead times. */
  margins(day: number, hours: number, quantilesOf = this.learn(day)): Margins {
    const forecastMw = this.past.forecastMw.subarray(day * HOURS_PER_DAY, day * HOURS_PER_DAY + hours);
    const days = Array.from({ length: Math.ceil(hours / HOURS_PER_DAY) }, (_, i) => dayOf(forecastMw, i));
    return this.bounded(days.flatMap((forecast) => quantilesOf(forecast, day)));
  }

  /**
   * Each past hour's normal score, NaN where it is missing or was certain. The opening days are scored by margins
   * learned from themselves, and every later day by margins that had not seen it.
   */
  normalScores(): Float64Array {
    const { days, forecastMw, actualMw } = this.past;
    const scores = actualMw.map(() => Number.NaN);
    let [quantilesOf, daysLearned] = [this.learn(this.firstDay), LEAST_HISTORY_DAYS];
    for (const [i, day] of days.entries()) {
      if (i >= GROWTH_BETWEEN_FITS * daysLearned) [quantilesOf, daysLearned] = [this.learn(day), i];
      const margins = this.bounded(quantilesOf(dayOf(forecastMw, day), day));
      for (const [hour, actual] of dayOf(actualMw, day).entries()) {
        if (actual >= 0 && !isCertain(margins, hour))
          scores[day * HOURS_PER_DAY + hour] = normalScore(margins, hour, actual);
      }
    }
    return scores;
  }

  private bounded(byHour: number[][]): Margins {
    return { scores: TABLE_SCORES, byHour, lowest: 0, highest: this.past.capacityMw };
  }
}
