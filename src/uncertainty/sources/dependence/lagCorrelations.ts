import { dot } from "../../../numerics/linear/dot.ts";
import { HOURS_PER_DAY } from "../../hoursPerDay.ts";

/** The correlation of source a's normal score in one hour of the horizon with source b's in another; null if always 0. */
export type Correlations = (a: number, b: number) => ((hourA: number, hourB: number) => number) | null;

/** A correlation is shrunk as if this many more pairs had shown none, which matters only where few were seen. */
const PRIOR_PAIRS = 1;

/** One source's scores by hour of the day, then day, with 0 for a gap; and by day, a bit for each hour that it has. */
interface Packed {
  byHour: Float64Array[];
  present: Int32Array;
}

/**
 * Correlations of normal scores over the days before `endDay`, pooled over all pairs of hours that lie as many days
 * and hours apart. Days are kept apart from hours because each day has a forecast of its own. Each lag is a mean over
 * the pairs that exist, so gaps, nights and late starts do not weaken it. Scores are not centred: the margins say
 * that their mean is 0, and a bias that they missed moves all hours together.
 */
export function lagCorrelations(scores: Float64Array[], endDay: number, hours: number): Correlations {
  const packed = scores.map((series) => pack(series, endDay));
  const lastOffset = Math.ceil(hours / HOURS_PER_DAY) - 1;
  return (a, b) => {
    const byOffset = Array.from({ length: 2 * lastOffset + 1 }, (_, i) =>
      byLag(packed[a], packed[b], i - lastOffset),
    );
    return (hourA, hourB) => {
      if (a === b && hourA === hourB) return 1;
      const offset = Math.floor(hourB / HOURS_PER_DAY) - Math.floor(hourA / HOURS_PER_DAY);
      return byOffset[lastOffset + offset][hourB - hourA - offset * HOURS_PER_DAY + HOURS_PER_DAY - 1];
    };
  };
}

/** Scaled to a mean square of 1. */
function pack(scores: Float64Array, days: number): Packed {
  const byHour = Array.from({ length: HOURS_PER_DAY }, () => new Float64Array(days));
  const present = new Int32Array(days);
  let [squares, count] = [0, 0];
  for (let day = 0, t = 0; day < days; day++) {
    for (let hour = 0; hour < HOURS_PER_DAY; hour++, t++) {
      if (Number.isNaN(scores[t])) continue;
      byHour[hour][day] = scores[t];
      present[day] |= 1 << hour;
      squares += scores[t] ** 2;
      count++;
    }
  }
  const scale = squares > 0 ? Math.sqrt(count / squares) : 0;
  return { byHour: byHour.map((series) => series.map((score) => scale * score)), present };
}

/** For b's hour less a's, from −23 to 23, with b's day `offset` days after a's. */
function byLag(a: Packed, b: Packed, offset: number): Float64Array {
  if (offset < 0) return byLag(b, a, -offset).reverse();
  const later = b.byHour.map((series) => series.subarray(offset));
  return new Float64Array(2 * HOURS_PER_DAY - 1).map((_, place) => {
    const lag = place - HOURS_PER_DAY + 1;
    let [sum, pairs] = [0, PRIOR_PAIRS];
    for (let hour = Math.max(0, -lag); hour < Math.min(HOURS_PER_DAY, HOURS_PER_DAY - lag); hour++)
      sum += dot(later[hour + lag], a.byHour[hour]);
    for (let day = offset; day < b.present.length; day++)
      pairs += countBits(
        a.present[day - offset] & (lag < 0 ? b.present[day] << -lag : b.present[day] >> lag),
      );
    return Math.max(-1, Math.min(1, sum / pairs));
  });
}

function countBits(bits: number): number {
  const twos = bits - ((bits >>> 1) & 0x55555555);
  const fours = (twos & 0x33333333) + ((twos >>> 2) & 0x33333333);
  return Math.imul((fours + (fours >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}
