import { bytesToFloat64, float64ToBytes } from "../../formats/bytes/float64.ts";
import { isoDate } from "../../formats/isoDate.ts";
import { HOURS_PER_DAY } from "../../uncertainty/hoursPerDay.ts";
import type { WindDay } from "../../uncertainty/wind/speed/windDay.ts";

const VALUES_PER_DAY = 1 + HOURS_PER_DAY;

/** Each day as its date in Unix ms, and then its speeds. */
export function packDays(days: readonly WindDay[]): Uint8Array<ArrayBuffer> {
  const values = days.flatMap(({ date, speeds }) => [Date.parse(date), ...speeds]);
  return new Uint8Array(float64ToBytes(Float64Array.from(values)));
}

export function unpackDays(bytes: Uint8Array): WindDay[] {
  const values = bytesToFloat64(bytes);
  return Array.from({ length: values.length / VALUES_PER_DAY }, (_, day) => {
    const [dateMs, ...speeds] = values.subarray(VALUES_PER_DAY * day, VALUES_PER_DAY * (day + 1));
    return { date: isoDate(dateMs), speeds };
  });
}
