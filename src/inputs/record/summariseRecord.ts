import { hourMs } from "../../formats/timeZone.ts";
import type { WindRecord } from "../../store/catalogue/sites.ts";
import { MONTHS } from "../tables/months.ts";
import { joinedSpeed, type RecordHour } from "./joinSeries.ts";
import { splitIntoDays } from "./splitIntoDays.ts";

/** There must be at least one hour. */
export function summariseRecord(hours: readonly RecordHour[], timeZone: string): WindRecord {
  const complete = splitIntoDays(hours, timeZone).filter(({ state }) => state === "complete");
  return {
    startMs: hours[0].startMs,
    endMs: hours[hours.length - 1].startMs + hourMs,
    hours: hours.length,
    meanSpeed: hours.reduce((sum, { parts }) => sum + joinedSpeed(parts), 0) / hours.length,
    completeDaysByMonth: MONTHS.map((month) => complete.filter((day) => day.month === month).length),
  };
}
