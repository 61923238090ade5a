import { bytesToFloat64 } from "../../formats/bytes/float64.ts";
import type { SeriesValues } from "../../store/catalogue/windRecords.ts";
import { joinSeries, weighParts } from "./joinSeries.ts";

export interface Scatter {
  speed: number[];
  powerMw: number[];
}

/** The record's samples of speed with power, in order of time. Of files that overlap, those that the hour counts. */
export function joinScatter(series: readonly SeriesValues[]): Scatter {
  const stored = series.map(({ scatter }) => bytesToFloat64(Buffer.concat(scatter)));
  const joined: Scatter = { speed: [], powerMw: [] };
  for (const { parts } of joinSeries(series)) {
    for (const { part } of weighParts(parts.filter(({ pairs }) => pairs > 0))) {
      for (let pair = part.firstPair; pair < part.firstPair + part.pairs; pair++) {
        joined.speed.push(stored[part.series][2 * pair]);
        joined.powerMw.push(stored[part.series][2 * pair + 1]);
      }
    }
  }
  return joined;
}
