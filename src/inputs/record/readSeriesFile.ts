import { createHash } from "node:crypto";
import { type FileContent, fileBytes } from "../../formats/bytes/fileContent.ts";
import { float64ToBytes } from "../../formats/bytes/float64.ts";
import type { SpeedSeriesOptions } from "../../formats/table/cells/options.ts";
import { readSpeedSeries, type SpeedSeries } from "../../formats/table/readSpeedSeries.ts";
import type { NewSeries } from "../../store/catalogue/windRecords.ts";
import { VALUES_PER_HOUR } from "./joinSeries.ts";

export type SeriesFile = SpeedSeriesOptions & { file: FileContent };
export type ReadSeries = Omit<NewSeries, "name" | "overlap" | "warnings">;

/** Measurements in the form in which they are stored, which leaves a thread as a few blocks of bytes. */
export function readSeriesFile({ file, ...options }: SeriesFile): ReadSeries {
  const series = readSpeedSeries(fileBytes(file), options);
  const { speed, report } = series;
  const [hourlyValues, scatter] = [packHours(series), packScatter(series)].map(float64ToBytes);
  const span = JSON.stringify([report.startMs, report.endMs, report.stepMinutes, speed.mean.length]);
  return {
    digest: createHash("sha256").update(span).update(hourlyValues).update(scatter).digest("hex"),
    hours: speed.mean.length,
    meanSpeed: speed.mean.reduce((sum, mean) => sum + mean, 0) / speed.mean.length,
    hasPower: scatter.length > 0,
    report,
    hourlyValues,
    scatter,
  };
}

function packHours({ speed, power }: SpeedSeries): Float64Array {
  const values = new Float64Array(VALUES_PER_HOUR * speed.mean.length);
  // The hours that have power are among those that have a speed.
  let powerHour = 0;
  speed.hourStartMs.forEach((startMs, hour) => {
    const pairs = power?.hourStartMs[powerHour] === startMs ? power.samples[powerHour++] : 0;
    values.set([startMs, speed.mean[hour], speed.samples[hour], pairs], VALUES_PER_HOUR * hour);
  });
  return values;
}

function packScatter({ scatter }: SpeedSeries): Float64Array {
  const values = new Float64Array(2 * (scatter?.speedMs.length ?? 0));
  scatter?.speedMs.forEach((speed, pair) => {
    values[2 * pair] = speed;
    values[2 * pair + 1] = scatter.powerMw[pair];
  });
  return values;
}
