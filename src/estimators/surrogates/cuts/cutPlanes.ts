/**
 * Supporting planes of each hour's cost with the ramps dropped: for any wind, that hour costs at least
 * plane[0] + Σ_f plane[1 + f] · (farm f's available MW). They hold under any forecast.
 */
export interface CutPlanes {
  farms: number;
  /** By hour, then plane. */
  byHour: number[][][];
}
