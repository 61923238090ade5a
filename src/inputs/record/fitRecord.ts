import { counted } from "../../formats/text/phrases.ts";
import type { EmpiricalOrigin } from "../../store/catalogue/klModels.ts";
import type { SeriesValues } from "../../store/catalogue/windRecords.ts";
import { fitMatern } from "../../uncertainty/kl/fitMatern.ts";
import { type KlModel, logSpeed } from "../../uncertainty/kl/klModel.ts";
import type { Truncation } from "../../uncertainty/kl/truncation.ts";
import type { PowerCurve } from "../../uncertainty/wind/power/powerCurve.ts";
import { compareWithDays } from "../../uncertainty/wind/speed/compareWithDays.ts";
import { correlationByLag } from "../../uncertainty/wind/speed/correlationByLag.ts";
import type { SpeedTransform } from "../../uncertainty/wind/speed/empiricalKlModel.ts";
import { empiricalKlModel } from "../../uncertainty/wind/speed/empiricalKlModel.ts";
import { xiDistributions } from "../../uncertainty/wind/speed/xiDistributions.ts";
import { UserError } from "../../userError.ts";
import { MONTHS } from "../tables/months.ts";
import { joinSeries } from "./joinSeries.ts";
import { packDays } from "./packedDays.ts";
import { type RecordDay, splitIntoDays } from "./splitIntoDays.ts";

export interface DayChoice {
  months: number[];
  from?: string;
  to?: string;
}

/** A variance from n days is off by about √(2/n), which is a quarter at this many. */
const FEW_DAYS = 30;
/** The Kolmogorov–Smirnov test rejects at the 5% level beyond this over √n. */
const KS_CRITICAL = 1.358;
/** Enough days reject the normal for any real wind; a distance below this is of no practical weight. */
const KS_NOTABLE = 0.1;
const NOTABLE_CALM_SHARE = 0.01;
const NOTABLE_CAPACITY_FACTOR_MISS = 0.02;
const NOTABLE_TOP_SPEED_RATIO = 1.5;

/** The empirical model of the chosen days of a site's record, with its kernel and the days themselves. */
export function fitRecord(
  input: DayChoice &
    Truncation & {
      series: SeriesValues[];
      timeZone: string;
      transform?: SpeedTransform;
      powerCurve?: PowerCurve | null;
    },
): {
  expansion: KlModel;
  origin: EmpiricalOrigin;
  days: Uint8Array<ArrayBuffer>;
} {
  const { months, from, to } = input;
  const record = splitIntoDays(joinSeries(input.series), input.timeZone);
  const chosen = record.filter(
    ({ month, date }) => months.includes(month) && date >= (from ?? date) && date <= (to ?? date),
  );
  const days = chosen.filter(({ state }) => state === "complete");
  if (days.length < 2) {
    throw new UserError(
      `A model needs at least 2 complete days, but the dates chosen have ${days.length}, and ${counted(chosen.length - days.length, "incomplete one")}. The site's record runs from ${record[0].date} to ${record[record.length - 1].date}.`,
      { field: "months" },
    );
  }
  const expansion = empiricalKlModel(days, input);
  const kernel = fitKernel(days);
  const warnings = [
    ...dayWarnings(chosen, days, months),
    ...mismatchWarnings(expansion, days, input.powerCurve ?? undefined),
    ...normalityWarnings(expansion, days),
    ...kernel.warnings,
  ];
  return {
    expansion,
    origin: {
      months,
      dayCount: days.length,
      from: days[0].date,
      to: days[days.length - 1].date,
      maternFit: kernel.maternFit,
      warnings,
    },
    days: packDays(days),
  };
}

function fitKernel(days: RecordDay[]): Pick<EmpiricalOrigin, "maternFit" | "warnings"> {
  try {
    const empiricalByLag = correlationByLag(days);
    const { warnings, ...fit } = fitMatern(empiricalByLag);
    return { maternFit: { ...fit, empiricalByLag }, warnings };
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    return { maternFit: null, warnings: [`No Matérn kernel was fitted. ${error.message}`] };
  }
}

function dayWarnings(chosen: RecordDay[], days: RecordDay[], months: number[]): string[] {
  const leftOut = (state: RecordDay["state"], why: string): string | false => {
    const dates = chosen.filter((day) => day.state === state).map(({ date }) => date);
    return dates.length > 0 && `Left out ${counted(dates.length, "day")} ${why}, from ${dates[0]}.`;
  };
  const absent = months.filter((month) => !days.some((day) => day.month === month));
  const speeds = days.flatMap((day) => day.speeds);
  const calms = speeds.filter((speed) => logSpeed(speed) > Math.log(speed)).length;
  return [
    leftOut("gaps", "with missing hours"),
    leftOut("clockChange", "on which the clock changes"),
    months.length < MONTHS.length &&
      absent.length > 0 &&
      `These months have no complete day: ${absent.join(", ")}.`,
    days.length < FEW_DAYS &&
      `${days.length} days are few: each eigenvalue may be off by ${Math.round(100 * Math.sqrt(2 / days.length))}% or more.`,
    calms > NOTABLE_CALM_SHARE * speeds.length &&
      `${calms} of ${counted(speeds.length, "hour")} are calm, and were raised to 0.1 m/s. They weigh heavily in log speed: if they stand for missing data, import with missingValues.`,
  ].filter((warning) => warning !== false);
}

function normalityWarnings(model: KlModel, days: RecordDay[]): string[] {
  const limit = Math.max(KS_NOTABLE, KS_CRITICAL / Math.sqrt(days.length));
  const far = xiDistributions(model, days).flatMap(({ ksStatistic }, mode) =>
    ksStatistic > limit ? [`${ksStatistic.toFixed(2)} in mode ${mode}`] : [],
  );
  return far.length > 0
    ? [
        `ξ is far from the normal that a study assumes: the Kolmogorov-Smirnov statistic is ${far.join(", ")}.`,
      ]
    : [];
}

function mismatchWarnings(model: KlModel, days: RecordDay[], powerCurve: PowerCurve | undefined): string[] {
  const { modelled, measured } = compareWithDays(model, days, powerCurve);
  const misses = [
    Math.abs(modelled.capacityFactor - measured.capacityFactor) > NOTABLE_CAPACITY_FACTOR_MISS &&
      `its capacity factor on ${powerCurve ? "the site's" : "a generic"} curve is ${modelled.capacityFactor.toFixed(3)} against ${measured.capacityFactor.toFixed(3)} measured`,
    modelled.topSpeed > NOTABLE_TOP_SPEED_RATIO * measured.topSpeed &&
      `in as many days it would reach ${modelled.topSpeed.toFixed(0)} m/s against ${measured.topSpeed.toFixed(0)} measured`,
  ].filter(Boolean);
  const advice = model.margins ? "" : " Fit it with the transform NORMAL_SCORES.";
  return misses.length > 0 ? [`The model misses its own data: ${misses.join(", and ")}.${advice}`] : [];
}
