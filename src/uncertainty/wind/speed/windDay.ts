import { UserError } from "../../../userError.ts";
import { HOURS_PER_DAY } from "../../hoursPerDay.ts";
import { assertSpeeds, logSpeed } from "../../kl/klModel.ts";

/** One complete day of a site's record. */
export interface WindDay {
  date: string;
  /** 24 hourly means, in m/s. */
  speeds: number[];
}

/** Log speed by hour, then day. Refuses days that are too few to have a covariance. */
export function logSpeedsByHour(days: readonly WindDay[]): number[][] {
  if (days.length < 2) {
    throw new UserError(
      `At least 2 complete days of wind are needed; the months chosen have ${days.length}.`,
      {
        field: "months",
      },
    );
  }
  for (const { date, speeds } of days) {
    if (speeds.length !== HOURS_PER_DAY) {
      throw new UserError(`The day ${date} has ${speeds.length} hourly speeds, not ${HOURS_PER_DAY}.`);
    }
    assertSpeeds(speeds, `${date} speeds`);
  }
  return Array.from({ length: HOURS_PER_DAY }, (_, hour) => days.map(({ speeds }) => logSpeed(speeds[hour])));
}
