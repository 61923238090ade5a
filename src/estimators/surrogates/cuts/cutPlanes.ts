/**
 * Supporting planes of each hour's cost with the ramps dropped: for any MW, that hour costs at least
 * plane[0] + Σ_f plane[1 + f] · (source f's MW). They hold under any forecast.
 */
export interface CutPlanes {
  /** The number of sources, under the name that exports give it. */
  farms: number;
  /** By hour, then plane. */
  byHour: number[][][];
}
