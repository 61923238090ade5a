import { percent, rounded } from "../../formats/text/numbers.ts";
import { counted } from "../../formats/text/phrases.ts";
import type { DatedScores } from "../../store/catalogue/sourceModels.ts";
import { HOURS_PER_DAY } from "../../uncertainty/hoursPerDay.ts";
import { BAND_LEVELS, type Coverage } from "../../uncertainty/scoring/scores.ts";
import { pastHours } from "../../uncertainty/sources/history/pastHours.ts";
import type { HistorySource } from "../../uncertainty/sources/source.ts";

const LEVEL = 0.9;
/** A band is too narrow once it falls short by this much, and by more than this many standard errors. */
const NOTABLE_SHORTFALL = 0.07;
const STANDARD_ERRORS = 3;
/** Errors persist, so a day's hours are worth about this many independent ones. */
const INDEPENDENT_HOURS = 3;
const POOR_CRPS_RATIO = 1.2;
const FEW_SCORED_DAYS = 14;
const STALE_DAYS = 14;
/** Of capacity: less than this beyond a bound is metering. */
const BEYOND_BOUND = 0.02;
/** No forecast in use is off by this factor on average; one in another unit, or of another plant, is. */
const SUSPECT_RATIO = 2;
const NAMED = 3;

export function scoreWarnings(scores: DatedScores | undefined): string[] {
  if (!scores || scores.days < FEW_SCORED_DAYS)
    return [
      `The history is short: the model could be scored on ${counted(scores?.days ?? 0, "day")}, so its bands are untested.`,
    ];
  const { days, bySource, netLoad } = scores;
  const shortfall = ({ held }: Coverage, samples: number, of: string): string | false => {
    const share = held[BAND_LEVELS.indexOf(LEVEL)];
    const allowed = Math.max(NOTABLE_SHORTFALL, STANDARD_ERRORS * Math.sqrt((LEVEL * (1 - LEVEL)) / samples));
    return share < LEVEL - allowed && `the 90% band held ${percent(share)} of ${of}`;
  };
  const narrow = ({ hour, dayTotal }: DatedScores["netLoad"]): string | false =>
    shortfall(hour, Math.min(hour.count, INDEPENDENT_HOURS * days), "hours") ||
    shortfall(dayTotal, dayTotal.count, "days' totals");
  const findings = bySource.map(
    (own): Finding => [
      JSON.stringify(own.name),
      narrow(own) ||
        (own.crps > POOR_CRPS_RATIO * own.pastErrorsCrps + 1e-6 &&
          `the CRPS was ${rounded(own.crps / own.pastErrorsCrps)} times that of adding past errors`),
    ],
  );
  if (bySource.length > 1) findings.unshift(["all sources together", narrow(netLoad)]);
  return summarise(
    `The model scored badly on the ${counted(days, "day")} to ${scores.to}, so the cost's spread and risk may be wrong`,
    findings,
  );
}

/** Faults in the data up to the end of the horizon of `day`. No actual of that day or later is looked at. */
export function historyWarnings(sources: HistorySource[], day: number, hours: number): string[] {
  const check = (subject: string, find: (source: HistorySource) => string | false): string[] =>
    summarise(
      subject,
      sources.map((source) => [JSON.stringify(source.name), find(source)]),
    );
  return [
    ...check(
      "Values beyond 0 or the capacity were taken as that bound",
      ({ forecastMw, actualMw, capacityMw }) => {
        const [lowest, highest] = [
          -BEYOND_BOUND * (capacityMw ?? 0),
          (1 + BEYOND_BOUND) * (capacityMw ?? Infinity),
        ];
        const beyond = [
          forecastMw.subarray(0, day * HOURS_PER_DAY + hours),
          actualMw.subarray(0, day * HOURS_PER_DAY),
        ].flatMap((series) => [...series.filter((mw) => mw < lowest || mw > highest)]);
        if (beyond.length === 0) return false;
        return `${counted(beyond.length, "value")} reach as far as ${rounded(beyond.reduce((a, b) => (Math.abs(b) > Math.abs(a) ? b : a)))} MW`;
      },
    ),
    ...check("Check that forecast and actual are of one thing and in one unit", (source) => {
      const { forecastMw, actualMw } = pastHours(source, day);
      const sum = (series: Float64Array): number =>
        series.reduce((total, mw, t) => (actualMw[t] >= 0 ? total + mw : total), 0);
      const ratio = sum(actualMw) / sum(forecastMw);
      return (
        Math.max(ratio, 1 / ratio) > SUSPECT_RATIO &&
        `the actual averages ${rounded(ratio)} times the forecast`
      );
    }),
    ...check("The history is old", (source) => {
      const age = day - (pastHours(source, day).days.at(-1) ?? day);
      return age > STALE_DAYS && `the last actuals are ${counted(age, "day")} before the operating date`;
    }),
  ];
}

type Finding = [subject: string, finding: string | false];

/** One warning for all the sources that have a fault, however many they are. */
function summarise(subject: string, findings: Finding[]): string[] {
  const found = findings.flatMap(([name, finding]) => (finding ? [`for ${name}, ${finding}`] : []));
  const more = found.length > NAMED ? `; and likewise for ${found.length - NAMED} more` : "";
  return found.length > 0 ? [`${subject}: ${found.slice(0, NAMED).join("; ")}${more}.`] : [];
}
